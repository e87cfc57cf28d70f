#pragma once

#include "core/genres/rooms/corpus.h"
#include "ui/document/document.h"
#include "ui/training/trainingcontroller.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;

namespace tilewright::ui {

class TrainingMonitor;

/// Starts and watches training, from a preset that can be edited.
class TrainingPage : public QWidget
{
    Q_OBJECT

public:
    TrainingPage(Document& document, ModelLibrary& library);

    bool running() const { return m_controller.state() == TrainingController::State::Running; }

    /// Starts or resumes, unless a run is under way.
    void train();

signals:
    void gameWanted(const tilewright::Game& game);
    /// A few words on the run for the status bar, or nothing.
    void summaryChanged(const QString& summary);

private:
    struct Preset
    {
        const Method* method;
        std::string name;
    };

    void buildLayout();
    void followGame();
    void loadPreset();
    void startOrPause();
    void chooseCorpus();
    void showCorpus();
    TrainingTask material() const;
    void showState();
    void showProgress(const TrainingProgress& progress);
    void showMessage(const QString& message, bool failed);

    Document& m_document;
    ModelLibrary& m_library;
    const Game* m_game = nullptr;
    std::vector<Preset> m_presets;
    QComboBox* m_presetBox;
    QLineEdit* m_name;
    QPushButton* m_corpusButton;
    QFormLayout* m_form;
    CorpusOptions m_corpus;
    QPlainTextEdit* m_settings;
    QPushButton* m_start;
    QPushButton* m_cancel;
    QPushButton* m_useNow;
    QLabel* m_status;
    QProgressBar* m_progress;
    TrainingMonitor* m_monitor;
    TrainingController m_controller;
};

} // namespace tilewright::ui
