using System.Buffers.Binary;
using System.Text;
using RfRules.Language.Diagnostics;

namespace RfRules.Devices.Sheets;

/// <summary>Finds the error cells of an XLS file, which the workbook library reads as blanks.</summary>
internal static class LegacyWorkbook
{
    private const ushort SheetRecord = 0x0085;
    private const ushort FormulaRecord = 0x0006;
    private const ushort FlagOrErrorRecord = 0x0205;
    private const ushort EndRecord = 0x000A;
    private const ushort StartRecord = 0x0809;

    public static HashSet<(int Sheet, string Cell)> ErrorCells(byte[] file)
    {
        var book = WorkbookStream(file);
        var sheets = Records(book, 0)
            .Where(record => record.Kind == SheetRecord && book[record.At + 5] == 0)
            .Select(record => Int(book, record.At));
        return
        [
            .. from sheet in sheets.Index()
            from record in Records(book, sheet.Item)
            where
                (record.Kind == FlagOrErrorRecord && book[record.At + 7] == 1)
                || (record.Kind == FormulaRecord && book[record.At + 6] == 2 && Short(book, record.At + 12) == 0xFFFF)
            select (
                sheet.Index,
                FormattableString.Invariant($"{Place.Letters(Short(book, record.At + 2))}{Short(book, record.At) + 1}")
            ),
        ];
    }

    private static int Int(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private static ushort Short(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    // A chart nests its own start and end inside its sheet's.
    private static IEnumerable<(ushort Kind, int At)> Records(byte[] book, int start)
    {
        for (var (at, depth) = (start, 0); at + 4 <= book.Length && (at == start || depth > 0); at += 4 + Short(book, at + 2))
        {
            depth += Short(book, at) switch
            {
                StartRecord => 1,
                EndRecord => -1,
                _ => 0,
            };
            yield return (Short(book, at), at + 4);
        }
    }

    // The file is a compound file: streams cut into sectors, each chained to the next by a table.
    private static byte[] WorkbookStream(byte[] file)
    {
        const int EntrySize = 128;
        const int SmallSector = 64;
        var size = 1 << Math.Clamp((int)Short(file, 30), 7, 12);
        static byte[] Sector(byte[] bytes, int at, int length) => bytes[at..Math.Min(bytes.Length, at + length)];
        static int[] Ints(byte[] bytes) => [.. Enumerable.Range(0, bytes.Length / 4).Select(index => Int(bytes, 4 * index))];
        static byte[] Chain(int first, int[] next, Func<int, byte[]> read)
        {
            var (bytes, seen) = (new List<byte>(), new HashSet<int>());
            for (var sector = first; sector >= 0 && seen.Add(sector); sector = next[sector])
            {
                bytes.AddRange(read(sector));
            }

            return [.. bytes];
        }

        byte[] Large(int sector) => Sector(file, (sector + 1) * size, size);
        var tableSectors = Ints(file[76..512]).ToList();
        for (var more = Int(file, 68); more >= 0 && tableSectors.Count < file.Length / size; more = Ints(Large(more))[^1])
        {
            tableSectors.AddRange(Ints(Large(more))[..^1]);
        }

        var table = tableSectors.Where(sector => sector >= 0).Distinct().SelectMany(sector => Ints(Large(sector))).ToArray();
        var entries = Chain(Int(file, 48), table, Large).Chunk(EntrySize).ToList();
        var book = entries
            .Where(entry => Encoding.Unicode.GetString(entry, 0, 64).Split('\0')[0].ToUpperInvariant() is "WORKBOOK" or "BOOK")
            .MaxBy(entry => Short(entry, 64))!;
        if (Int(book, 120) >= Int(file, 56))
        {
            return Chain(Int(book, 116), table, Large);
        }

        var small = Chain(Int(entries[0], 116), table, Large);
        return Chain(
            Int(book, 116),
            Ints(Chain(Int(file, 60), table, Large)),
            sector => Sector(small, sector * SmallSector, SmallSector)
        );
    }
}
