#pragma once

#include "core/scripts/script.h"
#include "ui/common/theme.h"

#include <QPlainTextEdit>

class QSyntaxHighlighter;

namespace tilewright::ui {

/// A text box for scripts. Its spans count bytes of script().
class ScriptEditor : public QPlainTextEdit
{
    Q_OBJECT

public:
    struct Mark
    {
        Script::Span span;
        Tone tone = Tone::Bad;
        QString message;
    };

    ScriptEditor();

    /// In place of that for Marahel scripts. The editor takes it over.
    void useHighlighter(QSyntaxHighlighter* highlighter);

    std::string script() const { return toPlainText().toStdString(); }
    /// One step that can be undone, so that nothing typed is lost.
    void replaceScript(const QString& text);

    /// Underlines each, and shows its message as a tooltip.
    void setMarks(std::vector<Mark> marks);
    /// Tints the lines of one step, or none.
    void showStep(std::optional<Script::Span> span, bool scrollToIt);
    void goTo(Script::Span span);
    size_t cursorOffset() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    QTextCursor cursorOver(Script::Span span) const;
    void decorate();

    QSyntaxHighlighter* m_highlighter;
    /// As cursors, which follow the text while it is edited.
    std::vector<std::pair<QTextCursor, Mark>> m_marks;
    QTextCursor m_step;
};

} // namespace tilewright::ui
