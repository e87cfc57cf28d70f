#pragma once

#include "core/method.h"
#include "core/pipeline/pipeline.h"
#include "core/samplestatistics.h"
#include "research/evaluation/craftstatistics.h"
#include "research/evaluation/similarity.h"

namespace tilewright {

using Fingerprints = std::unordered_set<std::uint64_t>;

/// The levels that a generator learnt from, if they are known: `corpus` and its examples, or else those that
/// its method has kept.
std::optional<Fingerprints> trainingLevelsOf(const Generator& generator, const Method& method,
                                             const GeneratorSource& source,
                                             std::span<const Level> corpus = {});

struct QualityResult
{
    SampleStatistics statistics;
    /// The metrics of each playable level, for range plots.
    std::vector<std::vector<double>> metrics;
    /// The playable levels that are also training levels, if those are known.
    std::optional<int> copies;
    std::int64_t solverCalls = 0;
    /// The first levels, playable or not, for measures of similarity.
    std::vector<Level> levels;
    static constexpr size_t mostLevels = 10'000;
    std::optional<MeanAndDeviation> plagiarism;
    std::optional<MeanAndDeviation> selfSimilarity;
    /// Why fewer levels came than were asked for.
    std::string shortfall;
    /// Of the first playable levels.
    CraftStatistics craft;
};

struct ControlResult
{
    ControlTest test;
    ControlStatistics statistics;
    std::int64_t solverCalls = 0;
};

enum class LockPattern { Scattered, Half };

std::string_view toString(LockPattern pattern);

struct LockResult
{
    int requests = 0;
    /// Requests that got all their levels, distinct and playable.
    int met = 0;
    /// Locked cells that differ in a delivered level.
    int changedCells = 0;
    PipelineCounts counts;
};

/// The GFlowNet paper's measurements, and ours of locks, for any generator. A cancelled measurement returns
/// what it has.
class Protocol
{
public:
    static constexpr int levelsPerLockRequest = 12;
    static constexpr double scatteredLockShare = 0.3;

    /// The control tests, and the number of lock requests, that go with so many samples for quality.
    static std::vector<ControlTest> controlTestsFor(const Game& game, Size size, int samples);
    static int lockRequestsFor(int samples);

    /// `base` gives the size, seed and parameters. `progress` is told the share of each measurement that is
    /// done.
    Protocol(const Generator& generator, Request base, const ExecutionContext& execution,
             std::function<void(double)> progress);

    /// Samples with no targets but those of `base`. `onLevel` receives each, in order.
    QualityResult quality(int samples, bool raw, const Fingerprints* trainingLevels) const;
    QualityResult quality(int samples, bool raw, const Fingerprints* trainingLevels,
                          const std::function<void(const Suggestion&)>& onLevel) const;

    /// One request for each of the test's values that this size allows.
    ControlResult control(ControlTest test, bool raw) const;

    /// Each request locks part of another playable level.
    LockResult locks(LockPattern pattern, int requests) const;

private:
    Request request(std::initializer_list<std::uint64_t> path, int count, bool raw) const;

    const Generator& m_generator;
    Request m_base;
    const ExecutionContext& m_execution;
    std::function<void(double)> m_progress;
};

} // namespace tilewright
