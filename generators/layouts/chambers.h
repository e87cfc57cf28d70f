#pragma once

#include "core/random.h"
#include "core/sketch.h"
#include "generators/layouts/masonry.h"

namespace tilewright::layouts {

/// In a hall so wide, crates pass each other freely, which makes a dull puzzle and a slow search.
inline constexpr Size dullHall{4, 3};

struct ChamberStyle
{
    /// A chamber is cut in two if a side is longer than a number from this to two more.
    int longestSide = 4;
    /// A wall gets a further gap for about so many of its cells. Two gaps make a loop.
    int cellsForGap = 4;
    double roundedCorners = 0.3;
    double solidChambers = 0;
};

/// Parts a rectangle of floor into chambers, with thin walls and gaps between them. A few may be cut off.
void cutChambers(Level& level, Cell origin, Size size, const Masonry& masonry, const ChamberStyle& style,
                 Random& random);

/// Puts single walls into free cells until no hall is left of this size, or of this size turned.
void breakUpHalls(Level& level, Size hall, const Locks& locks, const Masonry& masonry, Random& random);

/// Digs through free walls until all floor is joined, as far as the locks allow.
void joinFloor(Level& level, const Locks& locks, const Masonry& masonry, Random& random);

} // namespace tilewright::layouts
