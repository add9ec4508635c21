import { Controller, Get, Param, Post } from '@nestjs/common';
import { RequirePermission } from 'zonewarden/nest';

@Controller('customers/:customer/sites/:site/report')
export class ReportsController {
  @Get()
  @RequirePermission('VIEW_ZONE', { organization: 'customer', zone: 'site' })
  read(@Param('site') site: string): object {
    return { report: `All is well at ${site}.` };
  }

  @Post('exports')
  @RequirePermission({ operation: 'reports.export' }, { organization: 'customer', zone: 'site' })
  export(@Param('site') site: string): object {
    return { exported: site };
  }
}
