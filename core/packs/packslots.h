#pragma once

#include "core/packs/packplan.h"

namespace tilewright {

/// What one place of a pack asks for, apart from its value on the curve.
struct PackSlot
{
    Request request;
    /// The mechanics that come later, and the one that comes in here.
    TileMask withheld = 0;
    TileMask introduced = 0;

    bool asksTheSameAs(const PackSlot& other) const
    {
        return request.size() == other.request.size() && request.targets == other.request.targets &&
               withheld == other.withheld;
    }
};

/// Throws InputError if a place cannot be filled.
std::vector<PackSlot> slotsOf(const Game& game, const PackPlan& plan);

} // namespace tilewright
