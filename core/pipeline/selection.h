#pragma once

#include "core/pipeline/candidates.h"
#include "core/pipeline/pipeline.h"

namespace tilewright {

/// Decides how many candidates a request needs, and which of them are delivered. Candidates come in rounds
/// whose sizes depend only on earlier results, never on the number of threads.
class Selection
{
public:
    struct Setting
    {
        const Generator& generator;
        /// As the user gave it.
        const Request& request;
        const PipelineListener& listener;
        Batching batching;
        std::stop_token stop;
    };

    /// One that delivers every sample of a raw request, or else the best of as many as it takes.
    static std::unique_ptr<Selection> forRequest(const Setting& setting);

    virtual ~Selection() = default;

    virtual bool wantsMore() const = 0;
    virtual int roundSize() const = 0;
    /// The levels that half of the next round should start from.
    virtual std::vector<Level> parents() const { return {}; }
    /// Sees a candidate the moment that it is finished, on any thread.
    virtual void preview(const Candidate& /*candidate*/) {}
    virtual void take(std::vector<Candidate> round) = 0;
    virtual int found() const = 0;
    /// Delivers what was held back, and says why if that is less than was asked for.
    virtual Outcome finish(bool cancelled) = 0;
};

} // namespace tilewright
