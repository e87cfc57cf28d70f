#pragma once

#include "core/generator.h"
#include "generators/gflownet/model.h"
#include "generators/gflownet/policy.h"

#include <mutex>

namespace tilewright::gflownet {

const ParameterInfo& temperatureParameter();

/// Makes levels from a trained model.
class Sampler : public Generator
{
public:
    Sampler(const Game& game, Model model, std::string_view device);

    const Game& game() const override { return m_encoding.game(); }
    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override;
    std::optional<MetricRanges> reachNear(Size size) const override;

private:
    class RequestProposer;

    /// The mixture from which to draw controls at a size. Nothing if training found no playable level at all.
    std::optional<Mixture> mixtureFor(Size size, const ExecutionContext& execution) const;
    /// Fits a mixture to the playable levels among samples of an untrained size.
    Mixture tailor(const Mixture& borrowed, Size size, const ExecutionContext& execution) const;

    Model m_model;
    Encoding m_encoding;
    std::unique_ptr<Policy> m_policy;
    mutable std::mutex m_mutex;
    mutable std::map<std::string, Mixture> m_tailored;
};

} // namespace tilewright::gflownet
