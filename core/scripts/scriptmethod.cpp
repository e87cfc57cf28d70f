#include "core/scripts/scriptmethod.h"

#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"

namespace tilewright {

std::unique_ptr<Script> ScriptMethod::read(const std::filesystem::path& path, const Parameters& parameters,
                                           const std::function<void(const std::string&)>& onWarning) const
{
    std::error_code missing;
    const std::filesystem::path file =
        std::filesystem::is_directory(path, missing) ? path / scriptFileName : path;
    auto script = compile(readText(file, largestFile), displayName(file), parameters);
    for (const TextError& warning : onWarning ? script->warnings() : std::span<const TextError>())
        onWarning(warning.what());
    return script;
}

std::vector<std::string> evolutionOverrides(const Game& game, std::optional<Size> size,
                                            const Targets& targets)
{
    std::vector<std::string> overrides;
    if (size)
        overrides.push_back("size=" + toString(*size));
    std::vector<std::string> texts(targets.size());
    std::ranges::transform(targets, texts.begin(),
                           [&](const Target& target) { return quotedForYaml(toString(game, target)); });
    if (!targets.empty())
        overrides.push_back("targets=[" + join(texts) + "]");
    return overrides;
}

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
