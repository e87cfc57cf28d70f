#pragma once

#include "games/mario/tilerules.h"

namespace tilewright::mario {

enum Metrics { Jumps, Enemies, Gaps, Rewards };

/// A side-scroller in the formats of the Mario AI Framework and the VGLC. Verdicts come from a test on tiles;
/// play and tree search use a model of every frame.
class Mario : public Game
{
public:
    explicit Mario(Rules rules = Rules::Strict);

    CountRules countRules(Size /*size*/) const override { return {}; }
    Range metricBounds(int metric, Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<ForwardModel> simulate(const Level& level) const override;
    std::optional<Level> mended(const Sketch& sketch) const override;
    std::optional<Level> nudged(const Sketch& sketch, int metric, bool up, Random& random) const override;
    std::span<const std::string_view> spritesAt(const Level& level, Cell cell) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;

private:
    Rules m_rules;
};

} // namespace tilewright::mario
