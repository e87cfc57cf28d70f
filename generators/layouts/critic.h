#pragma once

#include "core/craft/levelstyle.h"
#include "generators/layouts/furnisher.h"
#include "generators/layouts/layout.h"

namespace tilewright::layouts {

/// Judges the levels of one game and size. Safe to share between threads.
class Critic
{
public:
    /// For a game that has layout hints.
    Critic(const Game& game, Size size, TileMask forbidden = 0);

    const Layout& layout() const { return *m_layout; }

    /// `leniency`, from 0 to 1, rounds up the number of destinations that may lie along the edges. A search
    /// draws it for each level, so that they are spread evenly over many. Once the flaws exceed `enough`, the
    /// rest are not looked for.
    Flaws judge(const CheckedLevel& playable, const Locks& locks = {}, double leniency = 0.5,
                double enough = std::numeric_limits<double>::infinity()) const;

private:
    double shapeOf(const Level& level) const;
    double stockOf(const Level& level) const;
    double wastedSpaceOf(const Level& level, const Grid<std::uint8_t>& route,
                         const Grid<int>& fromRoute) const;
    double shallownessOf(const CheckedLevel& playable) const;
    double edgesOf(const Level& level, double leniency) const;
    double crowdingOf(const Level& level) const;
    double threatsOf(const Level& level, const Grid<int>& fromRoute) const;

    const Game& m_game;
    const LayoutHints& m_hints;
    std::unique_ptr<Layout> m_layout;
    std::vector<Stock> m_stocks;
    /// How many steps from the route still count as beside it.
    int m_nearness;
};

} // namespace tilewright::layouts
