#pragma once

#include "core/generator.h"

namespace tilewright::mix {

/// Gives the search's level unless that fails or misses a target, and the stand-by's comes nearer. The
/// stand-by alone serves a raw request, which forbids search, and one that changes any of its own parameters.
class MixedGenerator : public Generator
{
public:
    MixedGenerator(std::unique_ptr<Generator> search, std::unique_ptr<Generator> standBy,
                   std::vector<ParameterInfo> standByParameters);

    const Game& game() const override { return m_search->game(); }
    std::optional<MetricRanges> reachNear(Size size) const override { return m_standBy->reachNear(size); }
    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override;

private:
    std::unique_ptr<Generator> m_search;
    std::unique_ptr<Generator> m_standBy;
    std::vector<ParameterInfo> m_standByParameters;
};

} // namespace tilewright::mix
