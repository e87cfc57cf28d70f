#pragma once

#include "core/project.h"

#include <QObject>

#include <mutex>

#include <tilewright/tilewright.h>

namespace tilewright::ui {

/// A generator that the user can choose.
struct LibraryEntry
{
    const Game* game = nullptr;
    const Method* method = nullptr;
    /// The model's folder. Empty for the shipped one, and for a method that learns from examples as it goes.
    std::filesystem::path folder;
    bool inTraining = false;
    /// For an entry that learns from examples. Empty for the shipped ones.
    Examples examples;

    bool learnsFromExamples() const { return folder.empty() && method->info().usesExamples; }
    bool needsNothing() const { return method->info().needsNothing; }
    /// Whether it stands for a shipped model that there is not.
    bool isMissing() const;
    std::string name() const;
    /// For researchers, with the method first.
    QString title() const;
    /// For designers, with what it does first.
    QString plainTitle() const;
    /// Records on disk that training has begun, or ended. Beginning throws InputError if it cannot.
    void markInTraining(bool begun) const;
    Origin originWith(std::uint64_t seed) const { return {method->name(), name(), seed}; }

    friend bool operator==(const LibraryEntry&, const LibraryEntry&) = default;
};

/// The shipped models, and those in the user's data folder.
class ModelLibrary : public QObject
{
    Q_OBJECT

public:
    explicit ModelLibrary(const Registry& registry) : m_registry(registry) {}

    const Registry& registry() const { return m_registry; }
    std::vector<LibraryEntry> entries(const Game& game) const;

    /// Loads the model as it is on disk now, or returns the copy loaded before. Call it off the GUI thread.
    /// Throws InputError.
    Engine load(const LibraryEntry& entry) const;

    /// An entry for a model that does not exist yet. If the name is taken, a number is added to it.
    LibraryEntry newEntry(const Game& game, const Method& method, const QString& name) const;
    /// Copies a model file in, once it has loaded. Call it off the GUI thread, then emit changed(). Throws
    /// InputError.
    LibraryEntry import(const Game& game, const std::filesystem::path& file) const;
    void remove(const LibraryEntry& entry);

signals:
    void changed();
    /// Training has replaced a model with a newer one.
    void modelUpdated();
    /// The user wants suggestions from the model in this folder. Shipped ones have none, and go by their
    /// method.
    void useRequested(const std::filesystem::path& folder, const tilewright::Method* method = nullptr);

private:
    struct Loaded
    {
        std::filesystem::file_time_type writtenAt;
        std::optional<Engine> engine;
    };

    Engine loadedEngine(const LibraryEntry& entry, const std::filesystem::path& model = {}) const;
    Engine imitatorFor(const LibraryEntry& entry) const;

    const Registry& m_registry;
    mutable std::mutex m_mutex;
    mutable std::map<std::pair<std::filesystem::path, const Game*>, Loaded> m_loaded;
    /// The last few that were made from examples, newest first. They remember what they have learnt.
    mutable std::vector<std::pair<LibraryEntry, Engine>> m_imitators;
};

} // namespace tilewright::ui
