namespace RfRules.Engine.Questions;

/// <summary>A device under some answers, and what was found of it.</summary>
/// <param name="Device">Null if it cannot be used when read so.</param>
internal sealed record Tried<T>(IReadOnlyDictionary<string, string> Answers, Device? Device, T Result);

/// <summary>
/// Looks for a device's strictest or most lenient reading, by changing one answer at a time and keeping each change that goes
/// further. So the work grows with the number of readings, and not with their combinations.
/// </summary>
/// <param name="examine">Finds what is to be compared, for a device as read in some other way.</param>
internal sealed class ReadingSearch<T>(Device device, OpenQuestions questions, T ofLikeliest, Func<Device?, T> examine)
{
    // One answer may show only once another is changed.
    private const int MostRounds = 3;

    private readonly Dictionary<string, Tried<T>> known = [];

    public Tried<T> Likeliest { get; } = new(new Dictionary<string, string>(), device, ofLikeliest);

    /// <summary>Every question of the readings tried so far; one may come up only under another's answer.</summary>
    public IEnumerable<OpenQuestion> Seen =>
        questions
            .All.Concat(known.Values.SelectMany(tried => tried.Device?.Questions?.All ?? []))
            .DistinctBy(question => question.Id);

    /// <summary>What comes of changing one answer.</summary>
    public Tried<T> With(Tried<T> start, OpenQuestion question, Alternative alternative)
    {
        var answers = new SortedDictionary<string, string>(start.Answers.ToDictionary(), StringComparer.Ordinal);
        if (answers.GetValueOrDefault(question.Id, question.Alternatives[0].Id) == alternative.Id)
        {
            return start;
        }

        answers[question.Id] = alternative.Id;
        var key = string.Join('\n', answers);
        if (!known.TryGetValue(key, out var tried))
        {
            var read = questions.ReadAs(answers);
            tried = new(answers, read, examine(read));
            known.Add(key, tried);
        }

        return tried;
    }

    /// <param name="isFurther">Whether the first result goes further than the second.</param>
    /// <param name="isFarEnough">Ends the search early.</param>
    public Tried<T> Furthest(Func<T, T, bool> isFurther, Predicate<T> isFarEnough) =>
        Furthest(Likeliest, held: null, isFurther, isFarEnough);

    /// <summary>The same from another reading, with the answer to one question held as it is there.</summary>
    public Tried<T> Furthest(Tried<T> start, OpenQuestion? held, Func<T, T, bool> isFurther, Predicate<T> isFarEnough)
    {
        var furthest = start;
        for (var round = 0; round < MostRounds; round++)
        {
            var atStart = furthest;
            var open = atStart.Device?.Questions?.All ?? [];
            foreach (var question in open.Where(question => question.Id != held?.Id))
            {
                var before = furthest;
                foreach (var tried in question.Alternatives.Select(alternative => With(before, question, alternative)))
                {
                    if (isFarEnough(tried.Result))
                    {
                        return tried;
                    }

                    furthest = isFurther(tried.Result, furthest.Result) ? tried : furthest;
                }
            }

            if (ReferenceEquals(furthest, atStart))
            {
                break;
            }
        }

        return furthest;
    }
}
