#pragma once

#include "core/craft/levelstyle.h"
#include "generators/layouts/furnisher.h"
#include "generators/layouts/layout.h"

namespace tilewright::elites {

/// Breeds levels from the bare shapes of a layout.
class LayoutBreeder : public Breeder
{
public:
    /// The arguments must outlive it.
    LayoutBreeder(const Game& game, const layouts::Layout& layout, const Sketch& sketch, TileMask forbidden,
                  Random& random);

    Level fresh() override;
    Level varied(Level level) override;
    Level mended(const CheckedLevel& broken) override;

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
