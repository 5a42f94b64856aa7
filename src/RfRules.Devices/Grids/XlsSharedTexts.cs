namespace RfRules.Devices.Grids;

/// <summary>Walks an XLS file's table of texts, which runs on through several records, for where each text changes its font.</summary>
internal sealed class XlsSharedTexts(List<byte[]> records)
{
    private const int IsWide = 0x01;
    private const int HasPhonetics = 0x04;
    private const int HasRuns = 0x08;

    private int record;
    private int position = 8;

    private bool HasMore => record < records.Count - 1 || position < records[record].Length;

    /// <summary>For each text in turn; null for one that is all in its cell's font.</summary>
    public IEnumerable<List<(int Start, int Font)>?> Runs()
    {
        for (var left = CompoundFile.Int(records[0], 4); left > 0 && HasMore; left--)
        {
            var length = Short();
            var flags = Byte();
            var runCount = (flags & HasRuns) != 0 ? Short() : 0;
            var phonetics = (flags & HasPhonetics) != 0 ? Short() + (Short() << 16) : 0;
            SkipCharacters(length, flags);
            var runs = Enumerable.Range(0, runCount).Select(_ => (Short(), Short())).ToList();
            for (var skipped = 0; skipped < phonetics; skipped++)
            {
                Byte();
            }

            yield return runCount > 0 ? runs : null;
        }
    }

    // Where a text runs on into the next record, that says anew how wide its characters are.
    private void SkipCharacters(int count, int flags)
    {
        for (var skipped = 0; skipped < count; skipped++)
        {
            if (position >= records[record].Length)
            {
                flags = Byte();
            }

            position += (flags & IsWide) != 0 ? 2 : 1;
        }
    }

    private int Short() => Byte() + (Byte() << 8);

    private int Byte()
    {
        if (position >= records[record].Length)
        {
            record++;
            position = 0;
        }

        return records[record][position++];
    }
}
