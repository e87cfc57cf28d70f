#pragma once

#include "generators/layouts/furnisher.h"
#include "generators/layouts/layout.h"

namespace tilewright::elites {

/// Makes the levels that a search tries. Each keeps the sketch's locked cells, and has no forbidden tile of
/// the breeder's own making.
class Breeder
{
public:
    /// The arguments must outlive it.
    Breeder(const Game& game, const layouts::Layout& layout, const Sketch& sketch, TileMask forbidden,
            Random& random);

    Level fresh();
    /// With an object moved, added or removed, or with a change to the room.
    Level varied(Level level);
    /// The same for a level that is not playable, with an eye to what is at fault.
    Level mended(const CheckedLevel& broken);

private:
    Level completed(Level level);
    void wallUpPockets(Level& level) const;

    const Game& m_game;
    const layouts::Layout& m_layout;
    const Sketch& m_sketch;
    Random& m_random;
    layouts::Furnisher m_furnisher;
    Mutator m_mutator;
};

} // namespace tilewright::elites
