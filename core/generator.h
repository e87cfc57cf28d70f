#pragma once

#include "compat/oldnames.h"
#include "core/example.h"
#include "core/random.h"
#include "core/request.h"
#include "core/stage.h"

#include <functional>

namespace tilewright {

class ThreadPool;

/// The threads that a piece of long work may use, and the way to cancel it.
struct ExecutionContext
{
    ThreadPool& workers;
    std::stop_token stop;
    /// Optional. Told, from any thread but one at a time, what slow preparation is under way and how much of
    /// it is done.
    std::function<void(const std::string& activity, double share)> onPreparing;
};

/// What one candidate is made from: the cells to keep, and a random stream of its own.
struct SampleRequest
{
    Sketch sketch;
    Random random;
    /// Set by a method that gave up on this sample. Its level is only a stand-in, and is delivered only raw.
    bool abandoned = false;
    /// Set by a method that has done retries or repairs of its own, which raw requests forbid.
    bool improved = false;
};

/// How many samples a method makes at a time, and what they cost.
struct Batching
{
    /// How many samples it takes at once.
    int batch = 8;
    /// What a proposal costs for each cell, in the solver's nodes.
    int workPerCell = 20;
};

/// Makes candidates for one request. It only proposes: the pipeline enforces locks and verifies.
class Proposer
{
public:
    virtual ~Proposer() = default;

    /// One level of the requested size for each sample, depending on that alone. Called from several
    /// threads at once.
    virtual std::vector<Level> propose(std::span<SampleRequest> samples) const = 0;

    virtual Batching pace() const { return {}; }

    /// How propose() arrives at its level for this sample, if the method can show that.
    virtual Stages stages(const SampleRequest& /*sample*/) const { return {}; }
};

/// Thrown by a method that can tell that no level of its making keeps the locks, or has the size.
class Unsatisfiable : public std::runtime_error
{
public:
    Unsatisfiable(const std::string& reason, std::vector<Cell> locks)
        : std::runtime_error(reason)
        , m_locks(std::make_shared<const std::vector<Cell>>(std::move(locks)))
    {}

    const std::vector<Cell>& locks() const { return *m_locks; }

private:
    std::shared_ptr<const std::vector<Cell>> m_locks;
};

/// The values that a generator has produced at one size, for each of the game's metrics.
struct MetricRanges
{
    Size size;
    std::vector<Range> metrics;
    /// Whether these are only the values of its examples, which its own levels spread around.
    bool ofExamples = false;
};

/// The values of those of some levels that are playable, if any is.
std::optional<MetricRanges> metricRangesOf(const Game& game, std::span<const Level> levels);
/// Its name in release 0.1.
std::optional<MetricRanges> reachOf(const Game& game, std::span<const Level> levels);

/// A method made ready for one game, such as a loaded model. Safe to share between threads.
class Generator
{
public:
    virtual ~Generator() = default;

    virtual const Game& game() const = 0;

    /// Does the work that all candidates of a request share. The proposer must not outlive this generator.
    /// It may be null if the work was cancelled. Throws InputError and Unsatisfiable.
    virtual std::unique_ptr<Proposer> prepare(const Request& request,
                                              const ExecutionContext& execution) const = 0;

    /// What this generator has produced at the nearest size that it knows, if it knows any.
    virtual std::optional<MetricRanges> reachNear(Size size) const = 0;

    /// The levels that it imitates, if it does.
    virtual std::span<const Example> examples() const { return {}; }

    /// The request's sketch, with any further cells locked that all of this generator's levels have.
    virtual Sketch framedSketch(const Request& request) const { return request.sketch; }

    /// The size that some parameters imply, if they do.
    virtual std::optional<Size> sizeFor(const Parameters& /*parameters*/) const { return std::nullopt; }

    /// The size of its levels when none is asked for.
    Size usualSize() const
    {
        return examples().empty() ? game().info().defaultSize : examples().front().level.size();
    }
};

} // namespace tilewright
