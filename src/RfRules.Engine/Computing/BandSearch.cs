using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>How bad things are at one frequency.</summary>
internal delegate double Score(in Env env);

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
    private readonly Score score;
    private readonly bool smooth;
    private readonly List<Sample> samples = [];
    private Sample best;
    private bool rounded;

    private BandSearch(Frame frame, Score score, bool smooth)
    {
        this.frame = frame;
        this.score = score;
        this.smooth = smooth;
        Scan();
        if (IsFlat())
        {
            return;
        }

        for (var i = 0; i < samples.Count; i++)
        {
            Consider(samples[i]);
            ClimbFrom(i);
        }

        SnapBest();
    }

    /// <summary>The frequencies at which the score starts or stops being infinite, lowest first.</summary>
    public IReadOnlyList<double> Breaks
    {
        get
        {
            List<double>? breaks = null;
            for (var i = 1; i < samples.Count; i++)
            {
                if (double.IsInfinity(samples[i].Score) != double.IsInfinity(samples[i - 1].Score))
                {
                    breaks ??= [];
                    breaks.Add(Numbers.Snapped(samples[i - 1].Hertz));
                }
            }

            return breaks is null ? Array.Empty<double>() : breaks;
        }
    }

    /// <summary>The frequency at which the score is highest; of equals, the lowest.</summary>
    public Value Worst => best.Frequency;

    /// <summary>For a frame whose band is a range.</summary>
    public static BandSearch Of(Frame frame, Score score)
    {
        var search = new BandSearch(frame, score, smooth: false);
        if (search.rounded)
        {
            // Rounding makes a staircase, whose top step lies where the slope beneath it peaks.
            var peak = search.Take(new BandSearch(frame, score, smooth: true).Worst);
            search.best = peak.Score >= search.best.Score ? peak : search.best;
        }

        return search;
    }

    private void Scan()
    {
        var low = frame.Band.Low.Number;
        var high = frame.Band.High.Number;
        var stretches = (int)Math.Clamp(Math.Ceiling(StretchesPerDecade * Math.Log10(high / low)), 2, 4 * StretchesPerDecade);
        var stride = Math.Pow(high / low, 1.0 / stretches);
        best = Take(low);
        samples.Add(best);
        Func<Sample, Sample, Sample?> between = Between;
        var hertz = low;
        for (var i = 1; i < stretches; i++)
        {
            hertz *= stride;
            Bisection.Reach(samples, Take(hertz), between);
        }

        Bisection.Reach(samples, Take(high), between);
    }

    // Three or more samples of one branch that agree to the last bit have no slope between them.
    private bool IsFlat()
    {
        foreach (var sample in samples)
        {
            if (sample.Score != best.Score || sample.Path != best.Path)
            {
                return false;
            }
        }

        return true;
    }

    // An edge is found to within the tolerance of equality. The worst frequency is the edge itself, or else just beside it.
    private void SnapBest()
    {
        var band = frame.Band;
        if (best.Hertz == band.Low.Number || best.Hertz == band.High.Number)
        {
            return;
        }

        var edge = Math.Clamp(Numbers.Snapped(best.Hertz), band.Low.Number, band.High.Number);
        var asBad = double.IsInfinity(best.Score) ? best.Score : best.Score - (10 * Numbers.Tolerance * Math.Abs(best.Score));
        var snapped = Take(edge);
        if (snapped.Score < asBad)
        {
            snapped = Take(Value.Leaning(edge, Math.Sign(best.Hertz - edge)));
        }

        best = snapped.Score >= asBad ? snapped : best;
    }

    private Sample Take(double hertz) => Take(frame.Band.At(hertz));

    private Sample Take(Value frequency)
    {
        var probe = new Probe(frequency, smooth);
        var value = score(new(frame, probe));
        rounded |= probe.HasRounded;
        return new(frequency, value, probe.Path);
    }

    private void Consider(Sample sample) => best = sample.Score > best.Score ? sample : best;

    private Sample? Between(Sample low, Sample high)
    {
        if (low.Path == high.Path || high.Hertz - low.Hertz <= EdgeWidth * low.Hertz || samples.Count >= MostSamples)
        {
            return null;
        }

        // Beside an open end of the band, the middle falls on that end, and there is nothing left to tell apart.
        var middle = Take((low.Hertz + high.Hertz) / 2);
        return middle.Hertz == low.Hertz || middle.Hertz == high.Hertz ? null : middle;
    }

    private void ClimbFrom(int index)
    {
        var here = samples[index];
        var before = index > 0 && samples[index - 1].Path == here.Path ? samples[index - 1] : here;
        var after = index + 1 < samples.Count && samples[index + 1].Path == here.Path ? samples[index + 1] : here;
        if (!MayTurn(before, here, after))
        {
            return;
        }

        // A golden-section search.
        var low = before.Hertz;
        var high = after.Hertz;
        for (var i = 0; i < ClimbingSteps; i++)
        {
            var left = Take(low + (0.382 * (high - low)));
            var right = Take(low + (0.618 * (high - low)));
            if (left.Score < right.Score)
            {
                low = left.Hertz;
                Consider(right);
            }
            else
            {
                high = right.Hertz;
                Consider(left);
            }
        }
    }

    private bool MayTurn(Sample before, Sample here, Sample after)
    {
        var nudge = Nudge * here.Hertz;
        var isHighest = before.Score <= here.Score && after.Score <= here.Score;
        if (!isHighest || Math.Abs(here.Score) >= double.MaxValue || after.Hertz - before.Hertz <= nudge)
        {
            return false;
        }

        if (before.Hertz == here.Hertz)
        {
            return Take(here.Hertz + nudge).Score > here.Score;
        }

        if (after.Hertz == here.Hertz)
        {
            return Take(here.Hertz - nudge).Score > here.Score;
        }

        return before.Score < here.Score || after.Score < here.Score;
    }

    private readonly record struct Sample(Value Frequency, double Score, ulong Path)
    {
        public double Hertz => Frequency.Number;
    }
}
