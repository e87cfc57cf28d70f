#pragma once

#include "core/game.h"

namespace tilewright::garden {

/// Tap groups of one colour to break the blockers beside them.
class Garden : public Game
{
public:
    Garden();

    CountRules countRules(Size /*size*/) const override { return {}; }
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::optional<Level> mended(const Sketch& sketch) const override;
    std::optional<Level> nudged(const Sketch& sketch, int metric, bool up, Random& random) const override;
    std::vector<const LevelFormat*> ownFormats() const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;
};

} // namespace tilewright::garden
