#include "ui/scripts/scripteditor.h"

#include "ui/common/qttext.h"
#include "ui/scripts/scripthighlighter.h"

#include <QTextBlock>
#include <QToolTip>

namespace tilewright::ui {

ScriptEditor::ScriptEditor() : m_highlighter(new ScriptHighlighter(document()))
{
    setObjectName("scriptEditor");
    setAccessibleName("Script");
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setTabChangesFocus(true);
}

void ScriptEditor::useHighlighter(QSyntaxHighlighter* highlighter)
{
    delete std::exchange(m_highlighter, highlighter);
    highlighter->setDocument(document());
}

void ScriptEditor::replaceScript(const QString& text)
{
    m_marks.clear();
    m_step = {};
    QTextCursor all(document());
    all.select(QTextCursor::Document);
    all.insertText(text);
    moveCursor(QTextCursor::Start);
    decorate();
}

void ScriptEditor::setMarks(std::vector<Mark> marks)
{
    m_marks.clear();
    for (Mark& mark : marks)
        m_marks.emplace_back(cursorOver(mark.span), std::move(mark));
    decorate();
}

void ScriptEditor::showStep(std::optional<Script::Span> span, bool scrollToIt)
{
    m_step = span ? cursorOver(*span) : QTextCursor();
    decorate();
    if (span && scrollToIt) {
        const QSignalBlocker quiet(this);
        goTo({span->offset + span->length, 0});
        goTo(*span);
    }
}

void ScriptEditor::goTo(Script::Span span)
{
    QTextCursor cursor = cursorOver(span);
    cursor.setPosition(cursor.selectionStart());
    setTextCursor(cursor);
}

size_t ScriptEditor::cursorOffset() const
{
    return toPlainText().left(textCursor().position()).toUtf8().size();
}

void ScriptEditor::keyPressEvent(QKeyEvent* event)
{
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
        QPlainTextEdit::keyPressEvent(event);
        return;
    }
    // A new line starts as far in as the one before.
    const QString line = textCursor().block().text().left(textCursor().positionInBlock());
    const auto indent =
        std::ranges::find_if_not(line, [](QChar letter) { return letter.isSpace(); }) - line.begin();
    insertPlainText('\n' + line.left(indent));
    ensureCursorVisible();
}

void ScriptEditor::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::StyleChange) {
        const QSignalBlocker quiet(this);
        m_highlighter->rehighlight();
        decorate();
    }
    QPlainTextEdit::changeEvent(event);
}

bool ScriptEditor::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QPlainTextEdit::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int position = cursorForPosition(help->pos()).position();
    const auto found = std::ranges::find_if(m_marks, [position](const auto& each) {
        return position >= each.first.selectionStart() && position <= each.first.selectionEnd();
    });
    QToolTip::showText(help->globalPos(),
                       found == m_marks.end() ? QString() : plainTip(found->second.message), this);
    return true;
}

QTextCursor ScriptEditor::cursorOver(Script::Span span) const
{
    const QByteArray bytes = toPlainText().toUtf8();
    const auto positionOf = [&bytes](size_t offset) {
        return static_cast<int>(QString::fromUtf8(bytes.left(static_cast<qsizetype>(offset))).size());
    };
    QTextCursor cursor(document());
    cursor.setPosition(positionOf(span.offset + span.length));
    // An error at the very end is marked on the last character.
    cursor.setPosition(
        std::max(0, std::min(positionOf(span.offset), cursor.position() - (span.length > 0 ? 1 : 0))),
        QTextCursor::KeepAnchor);
    return cursor;
}

void ScriptEditor::decorate()
{
    const auto tinted = [](const QTextCursor& cursor, Tone tone, int alpha) {
        QTextEdit::ExtraSelection selection{cursor, {}};
        QColor colour = colourOf(tone);
        colour.setAlpha(alpha);
        selection.format.setBackground(colour);
        return selection;
    };
    QList<QTextEdit::ExtraSelection> selections;
    if (!m_step.isNull()) {
        QTextCursor lines = m_step;
        lines.setPosition(document()->findBlock(m_step.selectionStart()).position());
        lines.setPosition(m_step.selectionEnd(), QTextCursor::KeepAnchor);
        lines.movePosition(QTextCursor::NextBlock, QTextCursor::KeepAnchor);
        selections << tinted(lines, Tone::Accent, 22);
        selections.back().format.setProperty(QTextFormat::FullWidthSelection, true);
    }
    for (const auto& [cursor, mark] : m_marks) {
        selections << tinted(cursor, mark.tone, 60);
        selections.back().format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        selections.back().format.setUnderlineColor(colourOf(mark.tone));
    }
    setExtraSelections(selections);
}

} // namespace tilewright::ui
