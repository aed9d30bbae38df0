/** `mocha --require styled-error/mocha` */
import { joinMocha } from '../hosts/runners/mocha';
import { captureValues } from '../hosts/runners/session';

if (joinMocha()) captureValues();
