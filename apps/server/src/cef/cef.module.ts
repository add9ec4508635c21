import { Module } from '@nestjs/common';
import { TestDeliveries } from '../delivery/test-deliveries.js';
import { CefSender } from './cef-sender.js';
import { CEF_COMMANDS } from './cef.commands.js';
import { CefController } from './cef.controller.js';
import { CEF_QUERIES } from './cef.queries.js';

@Module({ controllers: [CefController], providers: [CefSender, TestDeliveries, ...CEF_COMMANDS, ...CEF_QUERIES] })
export class CefModule {}
