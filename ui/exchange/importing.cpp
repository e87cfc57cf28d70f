#include "core/formats/foreign/guessing.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/textencoding.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/exchange/exchange.h"
#include "ui/exchange/mapping.h"

namespace tilewright::ui {
namespace {

/// A few lines that show whether an encoding is right. Empty unless it would have to be guessed.
std::string doubtfulLinesOf(const std::filesystem::path& path)
{
    constexpr int mostLines = 6;
    constexpr size_t longestLine = 120;
    std::error_code missing;
    const std::string bytes =
        std::filesystem::is_regular_file(path, missing) ? readBytes(path, largestTextFile) : "";
    std::string sample;
    size_t at = decodeBytes(bytes, displayName(path)).isGuessed ? 0 : bytes.size();
    for (int lines = 0; at < bytes.size() && lines < mostLines; ++at) {
        if (static_cast<unsigned char>(bytes[at]) < 0x80)
            continue;
        const size_t start = bytes.find_last_of("\r\n", at) + 1;
        at = std::min(bytes.size(), bytes.find_first_of("\r\n", at));
        sample += at - start <= longestLine ? bytes.substr(start, at - start) + "\n" : "…\n";
        ++lines;
    }
    return sample;
}

Import importAsRemembered(const Game& game, const std::filesystem::path& path, const std::string& encoding)
{
    return importLevels(
        game, path,
        {.layers = TileMemory::read(TileMemory::usualFile(game)).layersOf(path), .encoding = encoding});
}

} // namespace

std::filesystem::path askFileToImport(QWidget* window, const Game& game)
{
    std::vector<FileType> types{{"Levels", {projectExtension, ".json"}}};
    for (const LevelFormat* format : formatsFor(game)) {
        types.push_back({qt(format->title()), format->extensions()});
        std::ranges::copy(format->extensions(), std::back_inserter(types.front().extensions));
    }
    return askFileToOpen(window, "Import levels", types);
}

const Game* gameThatFits(std::span<const Game* const> games, const std::filesystem::path& path,
                         std::stop_token stop)
{
    for (const Game* game : games) {
        try {
            Import found = importAsRemembered(*game, path, {});
            if (stop.stop_requested() || !std::holds_alternative<ForeignFile>(found))
                return nullptr;
            Mapping mapping = Mapping::proposedFor(*game, std::get<ForeignFile>(std::move(found)));
            for (TileChoice& choice : mapping.choices)
                choice.basis = TileChoice::Basis::Chosen;
            if (!missingPieces(*game, mappedLevels(*game, mapping.file, mapping.choices)) &&
                (game == games.front() || !neededGroups(*game).empty()))
                return game;
        } catch (const InputError&) {
            continue;
        }
    }
    return nullptr;
}

std::optional<ImportedLevels> importFile(QWidget* window, const Project& into,
                                         const std::filesystem::path& path)
{
    const Game& game = *into.game;
    const QString failure =
        "Could not import “" + qt(path.filename().string()) + "” as " + qt(game.info().title) + " levels";
    const auto run = [&](const std::function<void()>& work) {
        return runAndWait(window, "Importing…", failure, [&work](const ExecutionContext&) { work(); });
    };
    ImportedLevels result;
    const auto take = [&](std::vector<ProjectLevel> levels, const std::vector<std::string>& remarks) {
        requireRoomInProject(into.levels.size() + levels.size());
        result = {std::move(levels)};
        result.report = "Imported " + qt(counted(std::ssize(result.levels), "level"));
        result.remarks = qt(join(remarks, "; "));
    };
    if (isProjectFile(path))
        return run([&] { take(readProject(path, game).levels, {}); }) ? std::optional(result) : std::nullopt;

    std::string sample;
    if (!run([&] { sample = doubtfulLinesOf(path); }))
        return std::nullopt;
    const std::optional<std::string> encoding = sample.empty() ? "" : askEncoding(window, path, sample);
    std::optional<Mapping> mapping;
    const auto read = [&] {
        Import found = importAsRemembered(game, path, *encoding);
        if (auto* foreign = std::get_if<ForeignFile>(&found)) {
            mapping = Mapping::proposedFor(game, std::move(*foreign));
            return;
        }
        std::vector<std::string> remarks;
        for (const LevelEntry& entry : std::get<0>(found)) {
            remarks.insert(remarks.end(), entry.notices.begin(), entry.notices.end());
            if (!entry.leftOut.empty())
                remarks.push_back("left out " + join(entry.leftOut));
        }
        take(projectLevelsOf(std::get<0>(found), path.stem().string()), remarks);
    };
    if (!encoding || !run(read))
        return std::nullopt;
    if (!mapping)
        return result;
    // A map can be reviewed later, and another file cannot.
    const bool isSettled = mapping->file.mapFiles() != nullptr ? !mapping->hasQuestions(game)
                                                               : goByNames(mapping->file, mapping->choices) &&
                                                                     mapping->file.leftOut().empty();
    const auto map = [&] {
        const std::vector<LevelEntry> entries = mappedLevels(game, mapping->file, mapping->choices);
        take(projectLevelsOf(entries, path.stem().string()), mapping->remarksOn(game, entries));
    };
    return (isSettled || askMapping(window, game, *mapping, "Import")) && run(map) ? std::optional(result)
                                                                                   : std::nullopt;
}

} // namespace tilewright::ui
