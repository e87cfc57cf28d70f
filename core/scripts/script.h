#pragma once

#include "core/generator.h"
#include "core/io/jsontree.h"

namespace tilewright {

/// A generator that is written as text, compiled. It names its own entities, and needs no game. Safe to share
/// between threads.
class Script
{
public:
    /// Some bytes of the text.
    struct Span
    {
        size_t offset = 0;
        size_t length = 0;
    };

    virtual ~Script() = default;

    virtual std::span<const TextError> warnings() const = 0;
    virtual std::vector<std::string> entities() const = 0;
    /// Where each of its steps is written. A level's stages are its start, and then one for each of these.
    virtual std::vector<Span> steps() const = 0;

    /// A map of indices into entities(), with -1 where nothing was written. Without a size it has one of the
    /// script's. Throws InputError.
    virtual Grid<int> run(std::optional<Size> size, Random& random, std::stop_token stop) const = 0;

    /// The entities for which neither their names nor the script give a tile of this game.
    virtual std::vector<std::string> entitiesWithoutTile(const Game& game) const = 0;
    /// `tiles` holds "ENTITY=CHARACTERS" choices, which come before the script's own. Throws InputError.
    virtual std::unique_ptr<Generator> generatorFor(const Game& game,
                                                    const std::vector<std::string>& tiles) const = 0;
};

} // namespace tilewright
