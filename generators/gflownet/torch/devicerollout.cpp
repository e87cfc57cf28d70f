#include "generators/gflownet/torch/devicerollout.h"

namespace tilewright::gflownet {

using at::Tensor;

DeviceRollout::DeviceRollout(const RolloutPlan& plan, const CountTable* table, const PolicyLayout& layout,
                             const DeviceLink& link)
    : m_featureCount(layout.fromFeatures.rows)
    , m_steps(plan.steps)
{
    using Wholes = std::span<const std::int64_t>;
    const std::vector<Tensor> wholes = link.uploadAll<std::int64_t>(
        {plan.bases, plan.sources, plan.lockedTiles, plan.cellsLeft, plan.ruleInputs, plan.ruleChanges,
         plan.states, table == nullptr ? Wholes() : table->next,
         table == nullptr ? Wholes() : table->neededAfter});
    m_bases = wholes[0].view({plan.steps, plan.rows, plan.wires});
    m_sources = wholes[1].view({plan.steps, plan.wires});
    m_lockedTiles = wholes[2].view({plan.steps, plan.rows, 1});
    m_cellsLeft = wholes[3].view({plan.steps, plan.rows, 1});
    m_ruleInputs = wholes[4].view({plan.rows, plan.rules});
    m_ruleChanges = wholes[5].view({layout.tiles, plan.rules});
    m_states = wholes[6].view({plan.rows, plan.tracks});
    m_next = wholes[7];
    m_neededAfter = wholes[8].view({wholes[8].numel() / layout.tiles, layout.tiles});

    const std::vector<Tensor> reals = link.uploadAll<double>({plan.draws, plan.sharpness});
    m_draws = reals[0].view({plan.steps, plan.rows, 1});
    m_sharpness = reals[1].view({plan.rows, 1});

    m_tileNumbers = at::arange(layout.tiles, m_bases.options());
    m_memory = at::zeros({plan.rows, 1 + plan.steps + plan.rules}, m_bases.options());
    rememberRules();
}

Tensor DeviceRollout::features() const
{
    const Tensor chosen = m_bases[m_step] + m_memory.index_select(1, m_sources[m_step]);
    // Wires that set nothing point one past the last feature.
    return at::zeros({chosen.size(0), m_featureCount + 1}, chosen.options().dtype(at::kFloat))
        .scatter_(1, chosen, 1)
        .narrow(1, 0, m_featureCount);
}

Tensor DeviceRollout::forbiddenNext() const
{
    const Tensor locked = m_lockedTiles[m_step];
    Tensor forbidden = (locked >= 0) & (m_tileNumbers != locked);
    if (m_states.numel() > 0) {
        const Tensor miscounts = at::embedding(m_neededAfter, m_states).sum(1) > m_cellsLeft[m_step];
        // Locks can make the rules hopeless. Any tile will then do.
        forbidden = at::where((locked >= 0) | miscounts.all(1, true), forbidden, miscounts);
    }
    return forbidden;
}

void DeviceRollout::draw(const Tensor& logits)
{
    const Tensor& forbidden = m_forbidden.emplace_back(forbiddenNext());
    const Tensor shares = (logits.detach() * m_sharpness).masked_fill(forbidden, -1e30).softmax(1).cumsum(1);
    const std::int64_t tiles = shares.size(1);
    const Tensor drawn = m_draws[m_step] * shares.narrow(1, tiles - 1, 1);
    const Tensor choice = (shares.narrow(1, 0, tiles - 1) <= drawn).sum(1, true);
    m_memory.narrow(1, 1 + m_step, 1).copy_(choice);

    // Locked tiles have been counted from the start.
    const Tensor isFree = m_lockedTiles[m_step] < 0;
    m_ruleInputs = m_ruleInputs + isFree * m_ruleChanges.index_select(0, choice.squeeze(1));
    rememberRules();
    if (m_states.numel() > 0)
        m_states = at::where(isFree, m_next.take(m_states * tiles + choice), m_states);
    ++m_step;
}

void DeviceRollout::rememberRules()
{
    m_memory.narrow(1, 1 + m_steps, m_ruleInputs.size(1)).copy_(m_ruleInputs.clamp(0, ruleSteps - 1));
}

} // namespace tilewright::gflownet
