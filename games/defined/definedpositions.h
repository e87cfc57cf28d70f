#pragma once

#include "core/craft/positions.h"
#include "games/defined/cratelosses.h"

namespace tilewright::defined {

/// A position is a state of the Board.
class DefinedPositions : public Positions
{
public:
    DefinedPositions(const Definition& definition, const Level& level);

    std::vector<Word> start() const override { return m_board.start(); }
    std::string_view moves() const override { return m_board.definition().movement.letters; }
    Step step(std::span<Word> position, char letter) const override;
    int apparentDistance(std::span<const Word> position) const override;

private:
    Board m_board;
    CrateLosses m_losses;
    // Kept between calls, to save allocations.
    mutable std::vector<int> m_trail;
    mutable std::vector<int> m_outstanding;
    mutable std::vector<Word> m_movers;
};

} // namespace tilewright::defined
