#include "ui/document/modellibrary.h"

#include "core/io/files.h"
#include "core/io/tensorfile.h"
#include "core/platform/paths.h"
#include "core/text.h"
#include "ui/common/qttext.h"

#include <QDir>
#include <QStandardPaths>

namespace tilewright::ui {
namespace {

constexpr const char* trainingMarker = "in-training";

QDir folderOf(const Game& game, const Method& method)
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/models/" +
            qt(method.name()) + "/" + qt(game.family())};
}

} // namespace

bool LibraryEntry::isMissing() const
{
    return folder.empty() && !learnsFromExamples() && !needsNothing() &&
           !QFileInfo(method->shippedModel(*game)).exists();
}

std::string LibraryEntry::name() const
{
    if (needsNothing())
        return "untrained";
    if (!learnsFromExamples())
        return folder.empty() ? "shipped" : folder.filename().string();
    return examples.size() == 1 ? examples.front().name : counted(std::ssize(examples), "example");
}

QString LibraryEntry::title() const
{
    if (learnsFromExamples())
        return qt(method->info().title) + ": from examples";
    if (needsNothing())
        return qt(method->info().title);
    if (isMissing())
        return qt(method->info().title) + ": no model yet";
    return qt(method->info().title) + ": " + qt(name()) + (inTraining ? " (in training)" : "");
}

QString LibraryEntry::plainTitle() const
{
    const MethodInfo& info = method->info();
    QString purpose = "From a trained model";
    if (learnsFromExamples())
        purpose = "Like my examples";
    else if (needsNothing())
        purpose = "From the rules";
    else if (isMissing())
        purpose = "No model yet";
    else if (!folder.empty())
        purpose = (info.usesScripts ? "From my script “" : "From my model “") + qt(name()) +
                  (inTraining ? "”, in training" : "”");
    else if (info.usesScripts)
        purpose = "From a script";
    return purpose + " (" + qt(info.title) + ")";
}

void LibraryEntry::markInTraining(bool begun) const
{
    if (begun) {
        createFolder(folder);
        writeFile(folder / trainingMarker, "");
    } else {
        QFile::remove(folder / trainingMarker);
    }
}

std::vector<LibraryEntry> ModelLibrary::entries(const Game& game) const
{
    std::vector<LibraryEntry> found;
    for (const auto& method : m_registry.methods()) {
        if (method->suits(game) && (method->info().usesExamples || method->info().needsNothing ||
                                    QFileInfo(method->shippedModel(game)).exists()))
            found.push_back({&game, method.get()});
        for (const QFileInfo& folder :
             folderOf(game, *method).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name)) {
            const QDir inside(folder.filePath());
            if (inside.exists(method->info().modelFile()))
                found.push_back(
                    {&game, method.get(), pathOf(folder.filePath()), inside.exists(trainingMarker)});
        }
    }
    // The default comes first, then the game's own method, and then the other models, so that those of the
    // user are easy to find.
    const auto isUsual = [&game](const LibraryEntry& entry) {
        return entry.method->name() == game.info().defaultMethod;
    };
    const Method* ready = &m_registry.readyMethod(game);
    std::ranges::stable_sort(found, {}, [&](const LibraryEntry& entry) {
        return std::tuple(entry.method != ready || !entry.needsNothing(), !isUsual(entry),
                          entry.learnsFromExamples(), entry.needsNothing());
    });
    // Without any model it is listed all the same, and says what is missing when it is used.
    if (found.empty() ||
        (!isUsual(found.front()) && std::ranges::none_of(found, &LibraryEntry::needsNothing)))
        found.insert(found.begin(), {&game, &m_registry.method(game.info().defaultMethod)});
    return found;
}

Engine ModelLibrary::loadedEngine(const LibraryEntry& entry, const std::filesystem::path& model) const
{
    Engine engine(*entry.game, {.method = entry.method->name(), .model = model, .examples = entry.examples},
                  m_registry);
    engine.generator();
    return engine;
}

Engine ModelLibrary::load(const LibraryEntry& entry) const
{
    if (entry.learnsFromExamples())
        return imitatorFor(entry);
    if (entry.needsNothing())
        return loadedEngine(entry);
    if (entry.isMissing())
        throw InputError("there is no model for {} yet; import a corpus on the Training page, and train one",
                         entry.game->info().title);
    const std::filesystem::path file = entry.method->modelPath(*entry.game, {entry.folder});
    std::error_code missing;
    const auto writtenAt = std::filesystem::last_write_time(file, missing);
    const std::lock_guard lock(m_mutex);
    Loaded& loaded = m_loaded[{file, entry.game}];
    if (!loaded.engine || loaded.writtenAt != writtenAt)
        loaded = {writtenAt, loadedEngine(entry, file)};
    return *loaded.engine;
}

Engine ModelLibrary::imitatorFor(const LibraryEntry& entry) const
{
    constexpr size_t mostKept = 8;
    const std::lock_guard lock(m_mutex);
    const auto known = std::ranges::find(m_imitators, entry,
                                         [](const auto& each) -> const LibraryEntry& { return each.first; });
    if (known != m_imitators.end())
        return known->second;
    m_imitators.emplace(m_imitators.begin(), entry, loadedEngine(entry));
    if (m_imitators.size() > mostKept)
        m_imitators.pop_back();
    return m_imitators.front().second;
}

LibraryEntry ModelLibrary::newEntry(const Game& game, const Method& method, const QString& name) const
{
    // The name becomes a folder, which must be neither hidden nor somewhere else.
    QString stem = qt(platform::allowedFileName(name.simplified().left(60).toStdString()));
    if (stem.isEmpty() || stem.startsWith('.'))
        stem.prepend("model");
    const QDir folder = folderOf(game, method);
    QString unique = stem;
    for (int number = 2; folder.exists(unique); ++number)
        unique = stem + " " + QString::number(number);
    return {&game, &method, pathOf(folder.filePath(unique))};
}

LibraryEntry ModelLibrary::import(const Game& game, const std::filesystem::path& file) const
{
    constexpr size_t largestModel = size_t{2} << 30;
    const Method& method = m_registry.method(TensorFile::read(file).text("method"));
    method.load(game, {file});
    const auto name = file.filename() == modelFileName ? file.parent_path().filename() : file.stem();
    LibraryEntry entry = newEntry(game, method, qt(name.string()));
    createFolder(entry.folder);
    writeFile(entry.folder / modelFileName, readBytes(file, largestModel));
    return entry;
}

void ModelLibrary::remove(const LibraryEntry& entry)
{
    if (!entry.folder.empty())
        QDir(entry.folder).removeRecursively();
    emit changed();
}

} // namespace tilewright::ui
