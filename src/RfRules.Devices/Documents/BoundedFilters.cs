using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace RfRules.Devices.Documents;

/// <summary>PdfPig's own ways to unpack a stream, each held to the limits of the document.</summary>
internal sealed class BoundedFilters(DocumentLimits limits) : IFilterProvider
{
    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Bound(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Bound(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Bound(DefaultFilterProvider.Instance.GetAllFilters());

    private IFilter[] Bound(IReadOnlyList<IFilter> filters) => [.. filters.Select(filter => new BoundedFilter(filter, limits))];

    private sealed class BoundedFilter(IFilter filter, DocumentLimits limits) : IFilter
    {
        private const int ZlibHeader = 2;

        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex
        )
        {
            limits.Check();
            if (filter is FlateFilter && input.Length > ZlibHeader)
            {
                Measure(input[ZlibHeader..]);
                return filter.Decode(input, streamDictionary, filterProvider, filterIndex);
            }

            var output = filter.Decode(input, streamDictionary, filterProvider, filterIndex);
            limits.Unpack(output.Length);
            return output;
        }

        // It is unpacked once into nothing, so that a stream that is too large never fills the memory.
        private void Measure(Memory<byte> packed)
        {
            using var stream = new DeflateStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
            var buffer = new byte[1 << 14];
            try
            {
                for (var read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
                {
                    limits.Unpack(read);
                }
            }
            catch (InvalidDataException)
            {
                // What the stream held is lost, and a report must not be audited without it.
                throw limits.Damaged();
            }
        }
    }
}
