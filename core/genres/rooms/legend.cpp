#include "core/genres/rooms/legend.h"

#include "core/error.h"

#include <cctype>

namespace tilewright {
namespace {

char unusedSymbol(char wanted, std::string_view taken, std::string_view reserved)
{
    const auto letter = static_cast<unsigned char>(wanted);
    const char otherCase =
        static_cast<char>(std::isupper(letter) != 0 ? std::tolower(letter) : std::toupper(letter));
    if (taken.find(wanted) == std::string_view::npos)
        return wanted;
    const std::string spares =
        otherCase +
        std::string(
            "0123456789%&=_:<>/abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ!$()*+,.?@[]^|~#-");
    return *std::ranges::find_if(spares, [&](char each) {
        return taken.find(each) == std::string_view::npos && reserved.find(each) == std::string_view::npos;
    });
}

Size commonRoom(std::span<const std::shared_ptr<const RoomStyle>> parts)
{
    const RoomStyle& highest =
        **std::ranges::max_element(parts, {}, [](const auto& part) { return part->room.height; });
    for (const auto& part : parts) {
        if (part->room.width != highest.room.width ||
            (part->room != highest.room && part->stretchRows.empty())) {
            throw InputError("{} and {} cannot be blended: their rooms are {} and {}{}", part->name,
                             highest.name, toString(part->room), toString(highest.room),
                             part->room.width == highest.room.width ? ", and the first has no stretch_rows"
                                                                    : "");
        }
    }
    return highest.room;
}

} // namespace

Legend Legend::blend(std::vector<std::shared_ptr<const RoomStyle>> parts)
{
    Legend legend{.parts = std::move(parts)};
    legend.room = commonRoom(legend.parts);
    std::string reserved;
    size_t total = 1;
    for (const auto& style : legend.parts) {
        total += style->tiles.size() - 1;
        for (const RoomTile& tile : style->tiles)
            reserved += tile.info.symbol;
    }
    if (total > maxTiles)
        throw InputError("the blend has {} tiles; the limit is {}", total, maxTiles);

    std::string taken;
    for (int part = 0; part < std::ssize(legend.parts); ++part) {
        const RoomStyle& style = *legend.parts[part];
        std::vector<Tile>& numbers = legend.numbers.emplace_back();
        for (Tile own = 0; own < style.tiles.size(); ++own) {
            RoomTile tile = style.tiles[own];
            if (part > 0 && own == style.first(Terrain::Void)) {
                numbers.push_back(*legend.parts.front()->first(Terrain::Void));
                continue;
            }
            if (legend.parts.size() > 1) {
                tile.info.symbol = unusedSymbol(tile.info.symbol, taken, reserved);
                tile.info.aliases.clear();
                tile.info.name += tile.terrain == Terrain::Void ? "" : " (" + style.title + ")";
            }
            taken += tile.info.symbol;
            numbers.push_back(static_cast<Tile>(legend.entries.size()));
            legend.entries.push_back({std::move(tile), part, own});
        }
    }
    return legend;
}

} // namespace tilewright
