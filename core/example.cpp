#include "core/example.h"

#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/random.h"

namespace tilewright {
namespace {

// Every example is kept in memory, and most methods compare each candidate with all of them.
constexpr size_t mostExamples = 1000;

void addFile(Examples& examples, const Game& game, const std::filesystem::path& path)
{
    if (isProjectFile(path)) {
        const Project project = readProject(path, game);
        const bool marks = std::ranges::any_of(project.levels, &ProjectLevel::isExample);
        for (const ProjectLevel& level : project.levels) {
            if (level.isExample || !marks)
                examples.push_back(
                    {level.sketch.level, fmt::format("{} ({})", displayName(path), level.name)});
        }
        return;
    }
    const bool rowsAreLines = extensionOf(path) == ".txt";
    for (LevelEntry& entry : readLevels(game, path)) {
        examples.push_back({std::move(entry.level),
                            rowsAreLines ? displayName(path) : entry.placeIn(displayName(path)),
                            rowsAreLines ? entry.line : 0});
    }
}

} // namespace

Examples readExamples(const Game& game, const std::vector<std::string>& paths)
{
    Examples examples;
    for (const std::string& path : paths) {
        for (const std::filesystem::path& file : levelFilesAt(game, path)) {
            addFile(examples, game, file);
            if (examples.size() > mostExamples)
                throw InputError("{}: that makes {} examples; the limit is {}", path, examples.size(),
                                 mostExamples);
        }
    }
    return examples;
}

Examples shippedExamples(const Game& game)
{
    if (!game.info().ownLevels.empty())
        return examplesOf(projectOfOwnLevels(game), 0);
    std::error_code missing;
    if (!std::filesystem::exists(sampleProjectPath(game), missing))
        throw InputError("{} comes with no example level; name one with --example", game.name());
    return examplesOf(readProject(sampleProjectPath(game), game), 0);
}

std::vector<Level> levelsOf(std::span<const Example> examples)
{
    std::vector<Level> levels(examples.size());
    std::ranges::transform(examples, levels.begin(), &Example::level);
    return levels;
}

std::uint64_t fingerprint(std::span<const Example> examples)
{
    std::uint64_t hash = 0;
    for (const Example& example : examples)
        hash = mixBits(hash + fingerprint(example.level));
    return hash;
}

} // namespace tilewright
