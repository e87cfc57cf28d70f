#include "ui/common/widgets.h"

#include "ui/common/qttext.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QSpinBox>
#include <QSplitter>
#include <QStyle>
#include <QToolButton>

namespace tilewright::ui {

QLabel* makeLabel(const QString& text, const char* role, const char* name)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    label->setObjectName(name);
    return label;
}

QLabel* makeParagraph(const char* role, const char* name)
{
    QLabel* label = makeLabel({}, role, name);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

void setRole(QWidget* widget, const char* role)
{
    if (widget->property("role") == role)
        return;
    widget->setProperty("role", role);
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
}

QPushButton* makeButton(const QString& text, const char* name, const char* iconName)
{
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    if (iconName != nullptr)
        button->setIcon(icon(iconName));
    return button;
}

QToolButton* makeToolButton(QAction* action, bool withText)
{
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setIconSize({18, 18});
    button->setFocusPolicy(Qt::TabFocus);
    button->setToolButtonStyle(withText ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    return button;
}

QSpinBox* makeSpinBox(const char* name, int least, int most, int value)
{
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(least, most);
    box->setValue(value);
    return box;
}

QComboBox* makeComboBox(const char* name, const QStringList& items)
{
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->addItems(items);
    return box;
}

QDialogButtonBox* makeDialogButtons(QDialog* dialog, const QString& acceptText)
{
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(acceptText);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    return buttons;
}

void resizeWithinScreen(QWidget& window, int width, int height)
{
    constexpr QSize titleBar(0, 30);
    window.resize(QSize(width, height).boundedTo(window.screen()->availableSize() - titleBar));
}

QProgressBar* makeThinProgressBar()
{
    auto* bar = new QProgressBar;
    bar->setProperty("role", "thin");
    bar->setTextVisible(false);
    return bar;
}

QSplitter* makeSplitter(const char* name, Qt::Orientation orientation, std::initializer_list<QWidget*> panes,
                        int stretchingPane)
{
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    for (QWidget* pane : panes)
        splitter->addWidget(pane);
    splitter->setStretchFactor(stretchingPane, 1);
    return splitter;
}

QBoxLayout* makeRow(std::initializer_list<QWidget*> widgets)
{
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets) {
        if (widget == nullptr)
            row->addStretch();
        else
            row->addWidget(widget);
    }
    return row;
}

QPlainTextEdit* makeSettingsBox(const char* name)
{
    auto* box = new QPlainTextEdit;
    box->setObjectName(name);
    box->setAccessibleName("Settings");
    box->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    box->setLineWrapMode(QPlainTextEdit::NoWrap);
    box->setTabChangesFocus(true);
    return box;
}

void layOutBanner(QWidget& banner, QLabel* message, std::initializer_list<QWidget*> buttons)
{
    banner.setProperty("role", "banner");
    banner.setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    message->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QBoxLayout* row = makeRow(buttons);
    row->insertWidget(0, message, 1);
    row->setContentsMargins(12, 6, 8, 6);
    banner.setLayout(row);
    banner.hide();
}

void deleteWidgetsOf(QLayout& layout, const QObject* listener)
{
    while (const auto item = std::unique_ptr<QLayoutItem>(layout.takeAt(0))) {
        for (const QWidget* inner : item->widget()->findChildren<QWidget*>())
            inner->disconnect(listener);
        item->widget()->disconnect(listener);
        delete item->widget();
    }
}

void listMetrics(QComboBox* box, const Game& game, int current)
{
    const QSignalBlocker quiet(box);
    box->clear();
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    for (const MetricInfo& metric : game.info().metrics)
        box->addItem(qt(metric.title));
    box->setCurrentIndex(current);
}

} // namespace tilewright::ui
