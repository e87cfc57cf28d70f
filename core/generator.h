#pragma once

#include "core/random.h"
#include "core/request.h"

namespace tilewright {

class Workers;

/// The threads that a piece of long work may use, and the way to cancel it.
struct Job
{
    Workers& workers;
    std::stop_token stop;
};

/// What one candidate is made from: the cells to keep, and a random stream of its own.
struct Order
{
    Sketch sketch;
    Random random;
};

/// Makes candidates for one request. It only proposes: the pipeline enforces locks and verifies.
class Proposer
{
public:
    virtual ~Proposer() = default;

    /// One level of the requested size for each order, depending on that order alone. Called from several
    /// threads at once.
    virtual std::vector<Level> propose(std::span<Order> orders) const = 0;
};

/// A number that tunes a method, set with --param or in the studio.
struct ParameterInfo
{
    std::string name;
    std::string title;
    std::string description;
    double defaultValue = 0;
    Range range;

    double valueIn(const Parameters& parameters) const
    {
        const auto found = parameters.find(name);
        return found == parameters.end() ? defaultValue : found->second;
    }
};

/// The values that a generator has produced at one size, for each of the game's metrics.
struct Reach
{
    Size size;
    std::vector<Range> metrics;
};

/// A method made ready for one game, such as a loaded model. Safe to share between threads.
class Generator
{
public:
    virtual ~Generator() = default;

    virtual const Game& game() const = 0;

    /// Does the work that all candidates of a request share. The proposer must not outlive this generator.
    virtual std::unique_ptr<Proposer> prepare(const Request& request, const Job& job) const = 0;

    /// What this generator has produced at the nearest size that it knows, if it knows any.
    virtual std::optional<Reach> reachNear(Size size) const = 0;
};

} // namespace tilewright
