#pragma once

#include "core/pipeline/pipeline.h"
#include "core/pipeline/repair.h"

namespace tilewright {

std::vector<Tile> tilesIn(const Game& game, TileMask mask);

/// Reads the characters of some tiles. `what` names the text in an error. Throws InputError.
TileMask parseTileCharacters(const Game& game, std::string_view characters, std::string_view what);
/// Reads a tile's character or name, or "rule:LINE", and has the request need it. Throws InputError.
void addNeed(const Game& game, std::string_view text, Request& request);

/// Runs a request that forbids or needs tiles. It is run as a request for a stricter game, in which a
/// forbidden tile breaks a count rule and each need is a metric with a target, so that repair and tuning
/// serve both. Throws InputError if no level can meet it.
Outcome runWithRestrictions(const Generator& generator, const Request& request,
                            const ExecutionContext& execution, const PipelineListener& listener);

/// As repairLevel(), without adding any of these tiles.
Repair repairWithout(const Game& game, const Sketch& sketch, TileMask forbidden, std::uint64_t seed,
                     const ExecutionContext& execution);

} // namespace tilewright
