export type Tone = "neutral" | "info" | "success" | "warning" | "danger";

export const toneText: Record<Tone, string> = {
  neutral: "text-muted",
  info: "text-info",
  success: "text-success",
  warning: "text-warning",
  danger: "text-danger",
};

export const toneTint: Record<Tone, string> = {
  neutral: "border-line bg-sunken",
  info: "border-info/20 bg-info-soft",
  success: "border-success/25 bg-success-soft",
  warning: "border-warning/25 bg-warning-soft",
  danger: "border-danger/25 bg-danger-soft",
};
