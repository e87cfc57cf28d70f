#include "ui/design/projectpanel.h"

#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/design/levellist.h"
#include "ui/design/tilepalette.h"
#include "ui/document/projectfiles.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPlainTextEdit>
#include <QToolButton>

namespace tilewright::ui {

ProjectPanel::ProjectPanel(Editor& editor, QAction* generatePack)
    : m_document(editor.document())
    , m_levelActions(new QActionGroup(this))
    , m_remove(makeAction(this, {"removeLevel", "Re&move Level", {}, "remove"},
                          [this] { m_document.removeCurrent(); }))
    , m_example(makeAction(this,
                           {"useAsExample",
                            "Use as E&xample",
                            {"Ctrl+Shift+X"},
                            "star",
                            "The generators that are “like my examples” learn from the starred levels."},
                           [this] { m_document.setExample(!m_document.current().isExample); }))
    , m_notes(new QPlainTextEdit)
    , m_origin(makeParagraph("muted", "origin"))
{
    auto* list = new LevelList(m_document);
    QAction* add = makeAction(this, {"addLevel", "&New Level", {"Ctrl+T"}, "add"}, [this] {
        m_document.insertLevels("Add level", {blankLevel(m_document.game(), m_document.sketch().size(),
                                                         m_document.unusedName())});
    });
    QAction* duplicate =
        makeAction(this, {"duplicateLevel", "&Duplicate Level", {"Ctrl+D"}, "duplicate"}, [this] {
            ProjectLevel copy = m_document.current();
            copy.name += " copy";
            copy.isExample = false;
            m_document.insertLevels("Duplicate level", {copy});
        });
    const auto step = [this](const ActionInfo& info, void (Document::*act)(int), int by) {
        return makeAction(this, info, [this, act, by] { (m_document.*act)(m_document.currentIndex() + by); });
    };
    const QList<QAction*> commands{
        add,
        duplicate,
        makeAction(this, {"renameLevel", "Re&name Level", {"F2"}},
                   [list] { list->edit(list->currentIndex()); }),
        m_example,
        m_remove,
        step({"moveUp", "Move Level &Up", {"Ctrl+Shift+Up"}}, &Document::moveCurrent, -1),
        step({"moveDown", "Move Level D&own", {"Ctrl+Shift+Down"}}, &Document::moveCurrent, 1),
        step({"previousLevel", "Pre&vious Level", {"PgUp"}}, &Document::setCurrentIndex, -1),
        step({"nextLevel", "Nex&t Level", {"PgDown"}}, &Document::setCurrentIndex, 1)};
    m_levelActions->setExclusive(false);
    for (QAction* command : commands)
        m_levelActions->addAction(command);
    m_example->setCheckable(true);
    list->addActions(commands.first(7));
    list->setContextMenuPolicy(Qt::ActionsContextMenu);

    m_notes->setObjectName("notes");
    m_notes->setToolTip("Notes on this level. They are saved with the project");
    m_notes->setPlaceholderText("Notes on this level");
    m_notes->setTabChangesFocus(true);
    m_notes->setUndoRedoEnabled(false);
    m_notes->setMinimumHeight(2 * fontMetrics().height() + 12);
    m_notes->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    m_notes->installEventFilter(this);
    m_origin->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_origin->setFixedHeight(2 * fontMetrics().height());
    m_origin->setAlignment(Qt::AlignTop);

    QBoxLayout* header =
        makeRow({makeLabel("Levels", "heading"), nullptr, makeToolButton(add), makeToolButton(duplicate),
                 makeToolButton(m_example), makeToolButton(generatePack), makeToolButton(m_remove)});
    header->setSpacing(0);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(new TilePalette(editor));
    layout->addLayout(header);
    layout->addWidget(list, 2);
    layout->addWidget(m_notes, 1);
    layout->addWidget(m_origin);

    connect(m_notes, &QPlainTextEdit::textChanged, this,
            [this] { m_document.setNotes(m_notes->toPlainText()); });
    connect(&m_document, &Document::currentChanged, this, &ProjectPanel::showCurrent);
    showCurrent();
}

bool ProjectPanel::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::FocusOut)
        m_document.endGesture();
    // Typing is undone in the document's history, so the text box must not claim those keys.
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    auto* key = static_cast<QKeyEvent*>(event);
    // Keys that move about in text must not switch to another level.
    if (key->key() >= Qt::Key_Home && key->key() <= Qt::Key_PageDown)
        key->accept();
    return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
}

void ProjectPanel::showCurrent()
{
    const ProjectLevel& level = m_document.current();
    if (m_notes->toPlainText() != qt(level.notes)) {
        const QSignalBlocker quiet(m_notes);
        m_notes->setPlainText(qt(level.notes));
    }
    const Origin& origin = level.origin;
    m_origin->setText(origin.method.empty()
                          ? ""
                          : QString("Generated with seed %3, by %1 (%2)")
                                .arg(qt(origin.method), qt(origin.model), QString::number(origin.seed)));
    m_example->setChecked(level.isExample);
    m_remove->setEnabled(m_document.levelCount() > 1);
}

} // namespace tilewright::ui
