#pragma once

#include <QSyntaxHighlighter>

namespace tilewright::ui {

/// Colours a game's YAML.
class YamlHighlighter : public QSyntaxHighlighter
{
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& line) override;
};

/// Colours a PuzzleScript game, whose comments nest and may span lines.
class PuzzleScriptHighlighter : public QSyntaxHighlighter
{
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& line) override;
};

} // namespace tilewright::ui
