#pragma once

#include "core/craft/positions.h"
#include "games/dave/dave.h"
#include "games/dave/davephysics.h"

namespace tilewright::dave {

/// A position is a Body in one word.
class DavePositions : public Positions
{
public:
    explicit DavePositions(const Level& level)
        : m_level(level)
        , m_keys(level.find(Key))
        , m_doors(level.find(Door))
    {}

    std::vector<Word> start() const override { return {packed({m_level.find(Player).front()})}; }
    std::string_view moves() const override { return actions; }

    Step step(std::span<Word> position, char letter) const override
    {
        const std::optional<Body> next = dave::step(m_level, unpacked(position.front()), letter);
        if (!next)
            return Step::Blocked;
        position.front() = packed(*next);
        return m_level[next->cell] == Spike ? Step::Losing : Step::Made;
    }

    int apparentDistance(std::span<const Word> position) const override
    {
        const Body body = unpacked(position.front());
        return body.hasKey ? stepsToNearest(body.cell, m_doors)
                           : m_level.area() + stepsToNearest(body.cell, m_keys);
    }

private:
    Word packed(Body body) const
    {
        return 8 * m_level.indexOf(body.cell) + 2 * body.air + (body.hasKey ? 1 : 0);
    }
    Body unpacked(Word word) const
    {
        return {m_level.cellAt(static_cast<int>(word / 8)), static_cast<int>(word / 2 % 4), word % 2 == 1};
    }

    const Level& m_level;
    std::vector<Cell> m_keys;
    std::vector<Cell> m_doors;
};

} // namespace tilewright::dave
