#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/common/filewatch.h"
#include "ui/document/document.h"

#include <QDockWidget>

class QLabel;
class QPushButton;

namespace tilewright::ui {

class ScriptEditor;

/// Edits the file of the document's game beside its levels. The file is saved after each pause in typing, and
/// GameBanner then takes up the new rules or keeps the last good ones.
class GameEditor : public QDockWidget
{
    Q_OBJECT

public:
    explicit GameEditor(Document& document);
    ~GameEditor() override;

    /// Marks the place that the message names. An empty one clears the mark.
    void showProblem(const QString& message);
    /// Whether pictures from a sprite sheet can be given to this game's tiles.
    bool takesPictures() const;
    void useSpriteSheet(const std::filesystem::path& sheet);

signals:
    void trainingWanted();

private:
    void followGame();
    void readFile();
    void showFile(const std::string& bytes);
    std::string bytesToWrite() const;
    void writeFileNow();
    void resolveConflict();
    void say(const QString& message, bool isProblem);

    Document& m_document;
    ScriptEditor* m_text;
    QLabel* m_status;
    QPushButton* m_pictures;
    QPushButton* m_conflict;
    std::string m_path;
    /// As it was last read or written. Empty until then.
    std::optional<std::string> m_onDisk;
    QString m_problem;
    QTimer m_pause;
    FileWatch m_watch;
    BackgroundTask m_reader{1};
};

} // namespace tilewright::ui
