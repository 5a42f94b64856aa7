using System.Buffers.Binary;
using System.Text;

namespace RfRules.Devices.Grids;

/// <summary>The container of an XLS file: streams cut into sectors, each chained to the next by a table.</summary>
internal sealed class CompoundFile(byte[] file)
{
    private const int EntrySize = 128;
    private const int SmallSectorSize = 64;

    // Where the file's header keeps each of these.
    private const int SectorShift = 30;
    private const int FirstDirectorySector = 48;
    private const int SmallStreamLimit = 56;
    private const int FirstSmallTableSector = 60;
    private const int FirstExtraListSector = 68;

    // Where a directory entry keeps each of these.
    private const int NameLength = 64;
    private const int FirstSector = 116;
    private const int StreamLength = 120;

    private readonly int sectorSize = 1 << Math.Clamp(Short(file, SectorShift), 7, 12);

    public static int Int(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    public static int Short(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    public byte[] WorkbookStream()
    {
        var table = SectorTable();
        var entries = Chain(Int(file, FirstDirectorySector), table, Sector).Chunk(EntrySize).ToList();
        var book = entries.Where(IsWorkbook).OrderBy(entry => Short(entry, NameLength)).Last();
        if (Int(book, StreamLength) >= Int(file, SmallStreamLimit))
        {
            return Chain(Int(book, FirstSector), table, Sector);
        }

        var smallSectors = Chain(Int(entries[0], FirstSector), table, Sector);
        var smallTable = Ints(Chain(Int(file, FirstSmallTableSector), table, Sector));
        return Chain(Int(book, FirstSector), smallTable, sector =>
            Slice(smallSectors, sector * SmallSectorSize, SmallSectorSize)
        );
    }

    private static bool IsWorkbook(byte[] entry) =>
        Encoding.Unicode.GetString(entry, 0, NameLength).Split('\0')[0].ToUpperInvariant() is "WORKBOOK" or "BOOK";

    private static byte[] Slice(byte[] bytes, int at, int length) => bytes[at..Math.Min(bytes.Length, at + length)];

    private static int[] Ints(byte[] bytes) => [.. Enumerable.Range(0, bytes.Length / 4).Select(index => Int(bytes, 4 * index))];

    private static byte[] Chain(int first, int[] next, Func<int, byte[]> read)
    {
        var bytes = new List<byte>();
        var seen = new HashSet<int>();
        for (var sector = first; sector >= 0 && seen.Add(sector); sector = next[sector])
        {
            bytes.AddRange(read(sector));
        }

        return [.. bytes];
    }

    private byte[] Sector(int number) => Slice(file, (number + 1) * sectorSize, sectorSize);

    private int[] SectorTable()
    {
        var tableSectors = Ints(file[76..512]).ToList();
        var more = Int(file, FirstExtraListSector);
        while (more >= 0 && tableSectors.Count < file.Length / sectorSize)
        {
            var list = Ints(Sector(more));
            tableSectors.AddRange(list[..^1]);
            more = list[^1];
        }

        return [.. tableSectors.Where(sector => sector >= 0).Distinct().SelectMany(sector => Ints(Sector(sector)))];
    }
}
