#pragma once

#include "core/playthrough.h"
#include "games/dave/davephysics.h"

namespace tilewright::dave {

class DavePlaythrough : public Playthrough
{
public:
    explicit DavePlaythrough(const Level& level);

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<DavePlaythrough>(*this); }
    std::optional<char> moveFor(Input input) const override;
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_body.cell; }
    Level view() const override;
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

private:
    /// The level without the player and what has been picked up.
    Level m_ground;
    Body m_body;
};

} // namespace tilewright::dave
