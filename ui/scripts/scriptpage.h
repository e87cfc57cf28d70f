#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/document.h"
#include "ui/document/modellibrary.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QMenu;
class QPushButton;

namespace tilewright::ui {

class Gallery;
class ScriptEditor;
class StepView;

/// Writes generators as scripts: the text, the levels that it gives as it is typed, their steps, and
/// evolution.
class ScriptPage : public QWidget
{
    Q_OBJECT

public:
    ScriptPage(Document& document, ModelLibrary& library);
    ~ScriptPage() override;

signals:
    void reported(const QString& message);
    void summaryChanged(const QString& summary);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Result;

    void buildLayout();
    void followGame();
    void fillOpenMenu(QMenu& menu);
    void open(const std::filesystem::path& file);
    void saveFile();
    void saveAsGenerator();
    void onEdited();
    void replaceScript(const QString& text);
    void keepDraft();
    void run();
    void showResult(Result result);
    void showSample(int index);
    void tintStep(bool scrollToIt);
    void followCursor();
    void giveFloorToUnknownEntities();

    Document& m_document;
    ModelLibrary& m_library;
    const ScriptMethod& m_method;
    /// The game whose script is shown. It follows the document's only while this page shows.
    const Game* m_game = nullptr;
    ScriptEditor* m_editor;
    QLabel* m_problem;
    QPushButton* m_showProblem;
    QPushButton* m_useFloor;
    QPushButton* m_saveGenerator;
    QLabel* m_rate;
    Gallery* m_gallery;
    StepView* m_steps;
    /// Whether the text has been edited since it was last kept.
    bool m_typed = false;
    std::uint64_t m_seed = 1;
    std::vector<Script::Span> m_spans;
    Script::Span m_problemSpan;
    std::vector<std::string> m_unknownEntities;
    QTimer m_pause;
    BackgroundTask m_background;
};

} // namespace tilewright::ui
