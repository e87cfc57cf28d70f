#include "research/evaluation/protocol.h"

#include "core/genres/genre.h"

namespace tilewright {
namespace {

enum Stream : std::uint64_t { QualityStream, ControlStream, LockSourceStream, LockStream };

Locks makeLocks(LockPattern pattern, Size size, Random& random)
{
    Locks locks(size);
    std::vector<Cell> cells = locks.find(Lock::Free);
    if (pattern == LockPattern::Scattered) {
        random.shuffle(cells);
        cells.resize(std::lround(Protocol::scatteredLockShare * size.area()));
    } else {
        // The left, top, right or bottom half.
        const Cell outward = random.pick(directionSteps);
        std::ranges::stable_sort(cells, {},
                                 [outward](Cell cell) { return -(cell.x * outward.x + cell.y * outward.y); });
        cells.resize((cells.size() + 1) / 2);
    }
    for (const Cell cell : cells)
        locks[cell] = Lock::Locked;
    return locks;
}

int scaled(std::int64_t full, int samples)
{
    // The sample for which the games give their control tests' counts.
    constexpr int fullSample = 10'000;
    return std::max(1, static_cast<int>(full * samples / fullSample));
}

} // namespace

std::optional<Fingerprints> trainingLevelsOf(const Generator& generator, const Method& method,
                                             const GeneratorSource& source, std::span<const Level> corpus)
{
    Fingerprints levels;
    const auto add = [&levels](const Level& level) { levels.insert(fingerprint(level)); };
    std::ranges::for_each(corpus, add);
    std::ranges::for_each(generator.examples(), add, &Example::level);
    const bool known = !levels.empty() || method.visitTrainingLevels(generator.game(), source, add);
    return known ? std::optional(std::move(levels)) : std::nullopt;
}

std::string_view toString(LockPattern pattern)
{
    return pattern == LockPattern::Half ? "half" : "scattered";
}

std::vector<ControlTest> Protocol::controlTestsFor(const Game& game, Size size, int samples)
{
    std::vector<ControlTest> tests = game.controlTests(size);
    for (ControlTest& test : tests)
        test.samplesEach = scaled(test.samplesEach, samples);
    return tests;
}

int Protocol::lockRequestsFor(int samples)
{
    constexpr int fullRequests = 200;
    return scaled(fullRequests, samples);
}

Protocol::Protocol(const Generator& generator, Request base, const ExecutionContext& execution,
                   std::function<void(double)> progress)
    : m_generator(generator)
    , m_base(std::move(base))
    , m_execution(execution)
    , m_progress(std::move(progress))
{}

Request Protocol::request(std::initializer_list<std::uint64_t> path, int count, bool raw) const
{
    Request result = m_base;
    result.seed = Random(m_base.seed, path).next();
    result.count = count;
    result.raw = raw;
    return result;
}

QualityResult Protocol::quality(int samples, bool raw, const Fingerprints* trainingLevels) const
{
    return quality(samples, raw, trainingLevels, [](const Suggestion&) {});
}

QualityResult Protocol::quality(int samples, bool raw, const Fingerprints* trainingLevels,
                                const std::function<void(const Suggestion&)>& onLevel) const
{
    const Game& game = m_generator.game();
    QualityResult result{SampleStatistics(game)};
    int copies = 0;
    PipelineListener listener;
    listener.deliver = [&](const Suggestion& suggestion) {
        onLevel(suggestion);
        result.statistics.add(suggestion);
        if (result.levels.size() < QualityResult::mostLevels)
            result.levels.push_back(suggestion.level);
        if (!suggestion.analysis.playable())
            return;
        result.metrics.push_back(suggestion.analysis.metrics);
        if (const auto craft = result.metrics.size() <= QualityResult::mostLevels
                                   ? game.genre().craft(game, suggestion)
                                   : std::nullopt)
            result.craft.add(*craft);
        copies +=
            trainingLevels != nullptr && trainingLevels->contains(fingerprint(suggestion.level)) ? 1 : 0;
    };
    listener.progress = [&](int found) { m_progress(static_cast<double>(found) / samples); };
    const Outcome outcome =
        runPipeline(m_generator, request({QualityStream}, samples, raw), m_execution, listener);
    result.solverCalls = outcome.counts.solverCalls;
    result.shortfall = outcome.shortfall.value_or(Shortfall()).reason;
    result.plagiarism = plagiarism(result.levels, levelsOf(m_generator.examples()));
    result.selfSimilarity = selfSimilarity(result.levels);
    if (trainingLevels != nullptr)
        result.copies = copies;
    return result;
}

ControlResult Protocol::control(ControlTest test, bool raw) const
{
    const Range bounds = m_generator.game().metricBounds(test.metric, m_base.size());
    test.first = static_cast<int>(bounds.clamp(test.first));
    test.last = static_cast<int>(bounds.clamp(test.last));
    ControlResult result{test, ControlStatistics(test.tolerance)};
    for (int value = test.first; value <= test.last; ++value) {
        Request asked = request(
            {ControlStream, static_cast<std::uint64_t>(test.metric), static_cast<std::uint64_t>(value)},
            test.samplesEach, raw);
        const auto wanted = static_cast<double>(value);
        asked.targets = {{test.metric, {wanted, wanted}}};
        const Suggestions answer = suggest(m_generator, asked, m_execution);
        if (m_execution.stop.stop_requested())
            break;
        // A level that was asked for and never came counts as an unplayable one.
        for (int i = 0; i < asked.count; ++i) {
            const bool playable = i < std::ssize(answer.levels) && answer.levels[i].analysis.playable();
            result.statistics.add(wanted, playable
                                              ? std::optional(answer.levels[i].analysis.metrics[test.metric])
                                              : std::nullopt);
        }
        result.solverCalls += answer.outcome.counts.solverCalls;
        m_progress((value - test.first + 1.0) / (test.last - test.first + 1));
    }
    return result;
}

LockResult Protocol::locks(LockPattern pattern, int requests) const
{
    LockResult result;
    for (const Suggestion& source :
         suggest(m_generator, request({LockSourceStream}, requests, false), m_execution).levels) {
        Request asked = request(
            {LockStream, static_cast<std::uint64_t>(pattern), static_cast<std::uint64_t>(result.requests)},
            levelsPerLockRequest, false);
        Random random(asked.seed);
        asked.sketch = {source.level, makeLocks(pattern, source.level.size(), random)};
        const Suggestions answer = suggest(m_generator, asked, m_execution);
        if (m_execution.stop.stop_requested())
            break;
        Fingerprints distinct;
        for (const Suggestion& suggestion : answer.levels) {
            if (suggestion.analysis.playable())
                distinct.insert(fingerprint(suggestion.level));
            for (const Cell cell : asked.sketch.lockedCells())
                result.changedCells += suggestion.level[cell] != source.level[cell] ? 1 : 0;
        }
        ++result.requests;
        result.met += distinct.size() == levelsPerLockRequest ? 1 : 0;
        result.counts.proposed += answer.outcome.counts.proposed;
        result.counts.playableAsProposed += answer.outcome.counts.playableAsProposed;
        result.counts.solverCalls += answer.outcome.counts.solverCalls;
        m_progress(static_cast<double>(result.requests) / requests);
    }
    return result;
}

} // namespace tilewright
