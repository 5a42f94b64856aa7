using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>
/// Finds the frequency at which a score is highest, knowing nothing of its formula. Where two samples took different
/// branches, it bisects to the edge between them; where the score turns over between samples, it climbs to the top.
/// </summary>
internal sealed class BandSearch
{
    private const int StretchesPerDecade = 24;
    private const int MostSamples = 100_000;
    private const double EdgeWidth = 1e-10;
    private const double Nudge = 1e-7;
    private const int ClimbingSteps = 45;

    private readonly Frame frame;
    private readonly Func<Frame, double> score;
    private readonly bool smooth;
    private readonly List<Sample> samples = [];
    private Sample best;
    private bool rounded;

    private BandSearch(Frame frame, Func<Frame, double> score, bool smooth)
    {
        (this.frame, this.score, this.smooth) = (frame, score, smooth);
        var (low, high) = (frame.Band.Low.Number, frame.Band.High.Number);
        var stretches = (int)Math.Clamp(Math.Ceiling(StretchesPerDecade * Math.Log10(high / low)), 2, 4 * StretchesPerDecade);
        var stride = Math.Pow(high / low, 1.0 / stretches);
        samples.Add(best = Take(low));
        for (var (i, frequency) = (1, low * stride); i <= stretches; i++, frequency *= stride)
        {
            Reach(Take(i == stretches ? high : frequency));
        }

        for (var i = 0; i < samples.Count; i++)
        {
            Consider(samples[i]);
            ClimbFrom(i);
        }

        // An edge is found to within the tolerance of equality, on either side; the edge itself is the round number.
        if (
            best.Frequency != low
            && best.Frequency != high
            && Take(Math.Clamp(Numbers.Significant(best.Frequency, 8), low, high)) is var round
            && round.Score >= best.Score - (10 * Numbers.Tolerance * Math.Abs(best.Score))
        )
        {
            best = round;
        }
    }

    /// <summary>The first frequency at which the score starts or stops being infinite, if there is one.</summary>
    public double? Break =>
        samples.FindIndex(sample => double.IsInfinity(sample.Score) != double.IsInfinity(samples[0].Score)) is > 0 and var index
            ? Numbers.Significant(samples[index - 1].Frequency, 8)
            : null;

    /// <summary>Leaves the frame tuned to the worst frequency. Null where the band is a single frequency, or absent.</summary>
    public static BandSearch? TuneToWorst(Frame frame, Func<Frame, double> score)
    {
        if (!(frame.Band.High.Number > frame.Band.Low.Number))
        {
            frame.Tune(frame.Band.Low);
            return null;
        }

        var search = new BandSearch(frame, score, smooth: false);
        var worst = search.best;
        if (
            search.rounded
            && search.Take(new BandSearch(frame, score, smooth: true).best.Frequency) is var peak
            && peak.Score >= worst.Score
        )
        {
            worst = peak;
        }

        frame.Tune(new(worst.Frequency));
        return search;
    }

    private Sample Take(double frequency)
    {
        frame.Tune(new Value(frequency), smooth);
        var sample = new Sample(frequency, score(frame), frame.Path);
        rounded |= frame.Rounded;
        return sample;
    }

    // Of equal scores the lowest frequency stands.
    private void Consider(Sample sample) => best = sample.Score > best.Score ? sample : best;

    private void Reach(Sample next)
    {
        while (
            samples[^1] is var last
            && last.Path != next.Path
            && next.Frequency - last.Frequency > EdgeWidth * last.Frequency
            && samples.Count < MostSamples
        )
        {
            Reach(Take((last.Frequency + next.Frequency) / 2));
        }

        samples.Add(next);
    }

    private void ClimbFrom(int index)
    {
        var here = samples[index];
        var before = index > 0 && samples[index - 1].Path == here.Path ? samples[index - 1] : here;
        var after = index + 1 < samples.Count && samples[index + 1].Path == here.Path ? samples[index + 1] : here;
        var nudge = Nudge * here.Frequency;
        if (
            before.Score > here.Score
            || after.Score > here.Score
            || Math.Abs(here.Score) >= double.MaxValue
            || after.Frequency - before.Frequency <= nudge
        )
        {
            return;
        }

        var mayTurn =
            before.Frequency == here.Frequency ? Take(here.Frequency + nudge).Score > here.Score
            : after.Frequency == here.Frequency ? Take(here.Frequency - nudge).Score > here.Score
            : before.Score < here.Score || after.Score < here.Score;
        var (low, high) = (before.Frequency, after.Frequency);
        for (var i = 0; mayTurn && i < ClimbingSteps; i++)
        {
            var (left, right) = (Take(low + (0.382 * (high - low))), Take(low + (0.618 * (high - low))));
            (low, high) = left.Score < right.Score ? (left.Frequency, high) : (low, right.Frequency);
            Consider(left.Score < right.Score ? right : left);
        }
    }

    private readonly record struct Sample(double Frequency, double Score, ulong Path);
}
