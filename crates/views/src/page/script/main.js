// Starts a page that holds one recording. The playground starts the same stepper in its own way.
import { followAddress, writeAddress } from "./address.js";
import { embedded } from "./dom.js";
import { closeDialogsOnRequest } from "./offer.js";
import { Stepper } from "./stepper.js";
import { followSystemTheme } from "./theme.js";

followSystemTheme();
closeDialogsOnRequest();
const stepper = new Stepper(await embedded("recording").json(), writeAddress);
followAddress((place) => stepper.visit(place), stepper.recording.opensAt);
