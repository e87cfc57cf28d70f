#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/modellibrary.h"

#include <QWidget>

class QListWidget;

namespace tilewright::ui {

/// Whether a game has nothing to show until a model has been trained on a corpus.
bool needsCorpus(const ModelLibrary& library, const Game& game);

/// What the studio shows while it has no project: ways to begin.
class StartPage : public QWidget
{
    Q_OBJECT

public:
    explicit StartPage(const ModelLibrary& library);

    void showRecentFiles(const QStringList& paths);

signals:
    void gameChosen(const tilewright::Game& game);
    void fileChosen(const QString& path);
    void mapWanted();
    void newGameWanted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    const ModelLibrary& m_library;
    std::vector<const Game*> m_offered;
    QListWidget* m_games;
    QListWidget* m_recent;
    BackgroundTask m_pictures{1};
};

} // namespace tilewright::ui
