using Newtonsoft.Json;

namespace RfRules.Benchmarks;

/// <summary>Seeded devices, written twice: with units and bands for the tool, and as bare numbers for the peers.</summary>
internal static class Workload
{
    private static readonly (double Low, double High)[] Bands =
    [
        (2402, 2480),
        (2412, 2462),
        (5180, 5240),
        (902, 928),
        (699, 716),
        (777, 787),
        (824, 849),
        (1850, 1910),
    ];

    public static IEnumerable<BareDevice> Devices(int count, int sources)
    {
        var random = new Random(1);
        return Enumerable
            .Range(1, count)
            .Select(number => new BareDevice(
                $"Device {number}",
                random.Next(20, 41),
                [
                    .. Enumerable
                        .Range(1, sources)
                        .Select(source =>
                        {
                            var (low, high) = Bands[random.Next(Bands.Length)];
                            return new BareSource(
                                $"S{source}",
                                low,
                                high,
                                random.Next(100, 3200) / 100.0,
                                random.Next(-20, 80) / 10.0
                            );
                        }),
                ]
            ));
    }

    /// <param name="radios">How many radios the sources are modes of; null where each is its own.</param>
    public static string WriteTyped(string path, IEnumerable<BareDevice> devices, int? radios = null) =>
        Write(
            path,
            devices.Select(device => new
            {
                device = device.Device,
                separation = $"{device.Separation} cm",
                sources = device.Sources.Select(
                    (source, index) =>
                        new
                        {
                            name = source.Name,
                            radio = radios is null ? null : $"R{index % radios}",
                            frequency = $"{source.Low}-{source.High} MHz",
                            power = $"{source.Power} dBm",
                            gain = $"{source.Gain} dBi",
                        }
                ),
            })
        );

    public static string Write(string path, IEnumerable<object> devices)
    {
        var settings = new JsonSerializerSettings { NullValueHandling = NullValueHandling.Ignore };
        File.WriteAllLines(path, devices.Select(device => JsonConvert.SerializeObject(device, settings)));
        return path;
    }
}
