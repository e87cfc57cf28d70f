#pragma once

#include "core/formats/maps/reloading.h"
#include "ui/document/document.h"
#include "ui/exchange/mapping.h"

class QWidget;

namespace tilewright {
class CannotWriteBack;
}

namespace tilewright::ui {

/// Saves the document's levels into the maps that they came from, and takes in what other programs have
/// changed there. Each save starts from the map as it was read, so an object that is undone back keeps all
/// that it had.
class MapKeeper : public QObject
{
    Q_OBJECT

public:
    using Source = std::shared_ptr<const MapSource>;

    /// A map as it is now.
    struct Reread
    {
        Mapping mapping;
        /// Its levels when it was last read or written.
        MapLevels before;
    };

    MapKeeper(Document& document, QWidget* window);

    std::vector<Source> maps() const;
    /// Null if none of them is there.
    Source sourceAt(const std::filesystem::path& path) const;
    /// Whether the document is this map, and not a project.
    bool isDocument(const Source& map) const;
    /// What its files should hold, unless another program has written them.
    std::shared_ptr<const MapFiles> knownFilesOf(const Source& map) const;
    /// The levels that a save puts into it. Of several with one place, the first.
    MapLevels levelsFor(const Source& map) const;
    /// For saving a project, whose copies of maps should be those on the disk.
    Project withSavedMaps(Project project) const;

    // These ask what they must, and return false if they failed, or if the user gave up.
    bool saveInto(Source map);
    bool reload(const Source& map, bool keepsEdits);
    /// Shows what the map's tiles and layers are taken for, and lets the user change that.
    bool review(const Source& map);

    /// Saves into those with changes, after asking once for each. Returns whether it saved any.
    bool saveAllChanged();

    /// Reads the disk or, without `fromDisk`, the known files. Call it off the GUI thread. Throws InputError.
    static Reread reread(const Game& game, const MapSource& map, const MapFiles& known, bool fromDisk);
    /// One undo step. Nothing is asked.
    void adopt(const Source& map, const Reread& reread, const std::vector<LevelEntry>& entries,
               bool keepsEdits);

signals:
    void reported(const QString& message);
    /// What was guessed in reading a map, or done to it in writing.
    void remarked(const QString& remarks);
    void knownFilesChanged();
    void plainExportWanted();

private:
    enum class Outcome { Saved, GivenUp, TryAgain };

    Outcome trySaving(Source& map, bool& overwrites);
    Outcome askAboutConflict(Source& map, const std::filesystem::path& changed, bool& overwrites);
    Outcome askAboutObstacle(Source& map, const CannotWriteBack& obstacle);
    bool takeIn(const Source& map, bool fromDisk, bool keepsEdits);

    /// What the user has agreed to for a map, until the project is closed.
    struct Consent
    {
        std::optional<bool> isSavedWithProject;
        bool mayBeAdapted = false;
    };

    Document& m_document;
    QWidget* m_window;
    /// By the files as they were read.
    std::map<std::shared_ptr<const MapFiles>, std::shared_ptr<const MapFiles>> m_written;
    std::map<std::filesystem::path, Consent> m_consent;
};

} // namespace tilewright::ui
