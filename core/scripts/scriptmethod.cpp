#include "core/scripts/scriptmethod.h"

#include "core/io/installation.h"

namespace tilewright {

std::vector<std::filesystem::path> exampleScripts(const Game& game)
{
    std::vector<std::filesystem::path> files;
    std::error_code missing;
    for (const std::string& folder : {game.family(), std::string("any")}) {
        const auto first = std::ssize(files);
        for (const auto& entry :
             std::filesystem::directory_iterator(dataFolder() / "scripts" / folder, missing))
            files.push_back(entry.path());
        std::sort(files.begin() + first, files.end());
    }
    return files;
}

} // namespace tilewright
