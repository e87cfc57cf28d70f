#include "core/formats/maps/gamesheets.h"

#include "core/formats/foreign/foreignfile.h"
#include "core/formats/foreign/guessing.h"
#include "core/io/files.h"

#include <algorithm>

namespace tilewright {

GameSheets::GameSheets(const Game& game) : m_names(exportedTileNames(game))
{
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        // Those before the last are what it stands on.
        const std::vector<std::string>& sprites = game.info().tiles[tile].sprites;
        if (Sprite own = sprites.empty() ? Sprite() : Sprite::parse(sprites.back()); own.isOwnImage())
            m_sprites.emplace_back(std::move(own), tile);
    }
}

std::optional<Tile> GameSheets::tileShownBy(const Sprite& sprite, std::string_view name) const
{
    const auto found = std::ranges::find_if(m_sprites, [&](const auto& entry) {
        const Sprite& own = entry.first;
        return own.corner == sprite.corner && own.size == sprite.size && isSameImage(own.image, sprite.image);
    });
    return found == m_sprites.end() || tileCalled(m_names, name) ? std::nullopt
                                                                 : std::optional(found->second);
}

bool GameSheets::isSameImage(const std::string& ours, const std::string& theirs) const
{
    const auto [known, isNew] = m_compared.try_emplace({ours, theirs});
    std::error_code missing;
    if (isNew && std::filesystem::is_regular_file(theirs, missing) &&
        std::filesystem::file_size(theirs, missing) == std::filesystem::file_size(ours, missing))
        known->second = digestOfFiles({ours}) == digestOfFiles({theirs});
    return known->second;
}

} // namespace tilewright
