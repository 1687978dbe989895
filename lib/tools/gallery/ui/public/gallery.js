import { checkAccessibility } from './accessibility.js';
import { startControls } from './controls.js';
import { startFrames } from './frames.js';
import { startNavigation } from './navigation.js';
import { startCopying, startTabs } from './panels.js';

const isExample = document.getElementById('result') !== null;

startNavigation();
startFrames(isExample ? checkAccessibility : () => {});
if (isExample) {
  startTabs();
  startCopying();
  startControls();
  if (!document.querySelector('#result iframe')) checkAccessibility(undefined);
}
