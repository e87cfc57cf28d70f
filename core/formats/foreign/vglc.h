#pragma once

#include "core/formats/foreign/foreignfile.h"

namespace tilewright::vglc {

/// What the characters of some text levels mean, as the Video Game Level Corpus says it: a list of tags each.
struct Legend
{
    std::string name = "text";
    std::map<std::string, std::vector<std::string>, std::less<>> tags;

    /// Throws InputError.
    static Legend read(const std::filesystem::path& path);
    /// The legend that covers all of a text, in its file's folder or in the one above.
    static std::optional<Legend> findFor(const std::filesystem::path& path, std::string_view text);
};

/// Reads plain text whose characters need not be the game's. Throws InputError.
ForeignFile readCharacters(const Game& game, std::string_view text, const std::string& fileName,
                           const Legend& legend);

std::string legendText(const Game& game);

} // namespace tilewright::vglc
