#pragma once

#include <QStringList>

#include <initializer_list>

class QAction;
class QBoxLayout;
class QComboBox;
class QDialog;
class QDialogButtonBox;
class QLabel;
class QLayout;
class QObject;
class QProgressBar;
class QPlainTextEdit;
class QPushButton;
class QSpinBox;
class QSplitter;
class QToolButton;
class QWidget;

namespace tilewright {
class Game;
}

namespace tilewright::ui {

// Small builders, so that every panel looks alike. A `role` picks a rule of resources/art/studio.qss. A
// `name` is how tests and the remembered layout find a widget.

/// A label that never takes its text for HTML.
QLabel* makeLabel(const QString& text = {}, const char* role = "", const char* name = "");
/// One that wraps, and never makes its panel wider.
QLabel* makeParagraph(const char* role, const char* name);
void setRole(QWidget* widget, const char* role);

template <typename Widget>
Widget* withTip(Widget* widget, const QString& tip)
{
    widget->setToolTip(tip);
    return widget;
}

QPushButton* makeButton(const QString& text, const char* name, const char* iconName = nullptr);
QToolButton* makeToolButton(QAction* action, bool withText = false);
QSpinBox* makeSpinBox(const char* name, int least, int most, int value);
QComboBox* makeComboBox(const char* name, const QStringList& items = {});
/// Cancel, and an accepting button with this text.
QDialogButtonBox* makeDialogButtons(QDialog* dialog, const QString& acceptText);
QProgressBar* makeThinProgressBar();
/// For YAML.
QPlainTextEdit* makeSettingsBox(const char* name);
QSplitter* makeSplitter(const char* name, Qt::Orientation orientation, std::initializer_list<QWidget*> panes,
                        int stretchingPane);

/// Gives a window this size, or as much of it as the screen has.
void resizeWithinScreen(QWidget& window, int width, int height);

/// Widgets from left to right. A null one is a stretch.
QBoxLayout* makeRow(std::initializer_list<QWidget*> widgets);

/// Makes a strip for the top of the window, with a message and buttons. It starts hidden.
void layOutBanner(QWidget& banner, QLabel* message, std::initializer_list<QWidget*> buttons);

/// Empties a layout. `listener` hears no more of its widgets: a box that has the focus reports an edit as it
/// goes.
void deleteWidgetsOf(QLayout& layout, const QObject* listener);

/// Fills a box with a game's metrics, without sending signals.
void listMetrics(QComboBox* box, const Game& game, int current);

} // namespace tilewright::ui
