#pragma once

#include "core/playthrough.h"
#include "games/garden/bed.h"

namespace tilewright::garden {

/// A move is two letters: the first names the column, and the second names the row and taps.
class GardenPlaythrough : public Playthrough
{
public:
    explicit GardenPlaythrough(const Level& board);

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<GardenPlaythrough>(*this); }
    std::optional<char> moveFor(Input /*input*/) const override { return std::nullopt; }
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_lastTap; }
    Level view() const override { return m_bed.level(); }
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;
    std::vector<Cell> clearedBy(Cell tap) const override;

private:
    /// Nothing if the cell cannot be tapped.
    std::optional<Bed::Group> groupAt(Cell cell) const;

    Bed m_bed;
    std::optional<int> m_column;
    Cell m_lastTap;
};

} // namespace tilewright::garden
