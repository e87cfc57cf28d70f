#pragma once

#include <QSyntaxHighlighter>

namespace tilewright::ui {

/// Colours a script's JSON, and the parts of the rules inside its strings.
class ScriptHighlighter : public QSyntaxHighlighter
{
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& line) override;

private:
    void highlightRule(const QString& rule, qsizetype start);
};

} // namespace tilewright::ui
