#include "generators/gflownet/rolloutplan.h"

namespace tilewright::gflownet {
namespace {

int placeInMemory(const Wire& wire, int steps)
{
    if (wire.origin == Wire::Origin::Step)
        return 1 + wire.index;
    return wire.origin == Wire::Origin::Rule ? 1 + steps + wire.index : 0;
}

} // namespace

RolloutPlan::RolloutPlan(std::span<const Rollout> rollouts, const CountTable* table, int featureCount)
    : steps(rollouts[0].steps())
    , rows(static_cast<int>(rollouts.size()))
    , rules(static_cast<int>(rollouts[0].rules().size()))
{
    const Encoding& encoding = rollouts[0].encoding();
    const CountRules& countRules = rollouts[0].rules();
    for (int tile = 0; tile < encoding.game().tileCount(); ++tile) {
        TileCounts one{};
        one[tile] = 1;
        for (const CountRule& rule : countRules)
            ruleChanges.push_back(rule.value(one));
    }

    std::vector<Draft> drafts;
    std::vector<Random> randoms;
    for (const Rollout& rollout : rollouts) {
        const Draft& draft = drafts.emplace_back(rollout.draft());
        randoms.push_back(rollout.random());
        sharpness.push_back(rollout.sharpness());
        for (const CountRule& rule : countRules)
            ruleInputs.push_back(rule.value(draft.counts) - rule.least + ruleStepsBelowLeast);
        if (table != nullptr)
            std::ranges::copy(table->statesOf(draft.counts), std::back_inserter(states));
    }
    tracks = static_cast<int>(states.size()) / rows;

    std::vector<Wire> stepWires;
    for (int step = 0; step < steps; ++step) {
        for (int row = 0; row < rows; ++row) {
            Draft& draft = drafts[row];
            draft.step = step;
            stepWires.clear();
            encoding.appendWires(draft, countRules, stepWires);
            for (const Wire& wire : stepWires)
                bases.push_back(wire.origin == Wire::Origin::Unset ? featureCount : wire.first);

            const Cell cell = Encoding::cellAt(step, draft.sketch.size());
            const bool locked = draft.sketch.isLocked(cell);
            draft.freeCells -= locked ? 0 : 1;
            lockedTiles.push_back(locked ? draft.sketch.level[cell] : -1);
            cellsLeft.push_back(draft.freeCells);
            draws.push_back(randoms[row].uniform());
        }
        for (const Wire& wire : stepWires)
            sources.push_back(placeInMemory(wire, steps));
    }
    wires = static_cast<int>(stepWires.size());
}

} // namespace tilewright::gflownet
