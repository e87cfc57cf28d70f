#pragma once

#include "core/scripts/scriptmethod.h"
#include "ui/common/backgroundtask.h"
#include "ui/document/document.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QProgressBar;
class QPushButton;

namespace tilewright::ui {

class FrontView;

/// Runs an evolution for the current game. Each game has one, kept in the user's data folder, so that it can
/// be resumed after the studio has been closed.
class EvolutionPanel : public QWidget
{
    Q_OBJECT

public:
    EvolutionPanel(Document& document, const ScriptMethod& method);

signals:
    void chosen(const QString& script);
    void reported(const QString& message);
    /// A few words on the run for the status bar, or nothing.
    void summaryChanged(const QString& summary);

private:
    void followGame();
    void loadPreset();
    void editSettings();
    void start();
    void resume();
    void launch(TrainingTask task);
    void showProgress(const EvolutionProgress& progress);
    void showState();
    void showMessage(const QString& message, bool failed = false);
    TrainingTask task() const;

    Document& m_document;
    const ScriptMethod& m_method;
    const Game* m_game = nullptr;
    QString m_settings;
    bool m_finished = false;
    /// Whether the settings have been edited since a run began.
    bool m_edited = false;
    QComboBox* m_presets;
    QPushButton* m_editSettings;
    QCheckBox* m_usesLevel;
    QPushButton* m_start;
    QPushButton* m_pause;
    QLabel* m_status;
    QProgressBar* m_progress;
    FrontView* m_front;
    BackgroundTask m_background{0, BackgroundTask::Priority::Background};
};

} // namespace tilewright::ui
